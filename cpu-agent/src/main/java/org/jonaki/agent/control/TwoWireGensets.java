package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** Works out the state of each two-wire genset. It has only a start contact, so the meter at its terminals must tell. */
final class TwoWireGensets implements AgentStage {
    /** Of its rating. */
    private static final double ON_LOAD_FROM = 0.02;

    private final ProtectionSettings protection;
    private final List<Engine> engines = new ArrayList<>();
    private NetworkTime lastCycleAt;

    TwoWireGensets(AgentConfig config, PinSet outputs, NetworkTime now) {
        protection = config.protection();
        lastCycleAt = now;
        for (DeviceConfig device : config.devices()) {
            device.startContact().ifPresent(start -> engines.add(new Engine(device, start, outputs, now)));
        }
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        for (Engine engine : engines) {
            decisions.devices = decisions.devices.withState(engine.genset, engine.observe(image));
        }
        lastCycleAt = image.now;
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        engines.forEach(engine -> decisions.devices = decisions.devices.withState(engine.genset, SourceState.UNKNOWN));
    }

    private final class Engine {
        private final DeviceConfig genset;
        private final DeviceConfig.StartContact contact;
        private final OnDelayTimer live = new OnDelayTimer();
        private boolean closed;
        private NetworkTime switchedAt;

        /** Whether it has given voltage since the contact closed. */
        private boolean fired;

        Engine(DeviceConfig genset, DeviceConfig.StartContact contact, PinSet outputs, NetworkTime now) {
            this.genset = genset;
            this.contact = contact;
            closed = outputs.has(contact.pin().pin());
            switchedAt = now;
        }

        SourceState observe(ProcessImage image) {
            if (closed != image.lastOutputs.pins().has(contact.pin().pin())) {
                closed = !closed;
                switchedAt = lastCycleAt;
                fired = false;
            }
            Readings readings = image.devices.readings(genset.id());
            SupplyCondition terminals = SupplyCondition.measured(readings, protection);
            live.update(terminals.isLive(), image.now);
            fired = closed && (fired || terminals.isLive());
            boolean loaded = readings.valid(Quantity.POWER_W).orElse(0) > ON_LOAD_FROM * 1000 * genset.ratedKw();
            return state(terminals, loaded, contact.timers(), image.now);
        }

        private SourceState state(
                SupplyCondition terminals, boolean loaded, DeviceProfile.TwoWireStart timers, NetworkTime now) {
            if (!closed) {
                // A meter that runs from the genset is silent while that is at rest.
                if (!terminals.isLive()) {
                    return SourceState.STOPPED;
                }
                return now.isAtLeastAfter(timers.stopWithin(), switchedAt) ? SourceState.MANUAL : SourceState.STOPPING;
            }
            if (terminals.isLive()) {
                return loaded || live.hasLasted(timers.warmUp(), now) ? SourceState.RUNNING : SourceState.STARTING;
            }
            if (fired) {
                return terminals.isLost() ? SourceState.FAULT : SourceState.UNKNOWN;
            }
            return now.isAtLeastAfter(timers.startWithin(), switchedAt) ? SourceState.FAULT : SourceState.STARTING;
        }
    }
}
