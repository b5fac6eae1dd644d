package org.jonaki.simulator.rig;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.SwitchgearConfig.BreakerConfig;
import org.jonaki.agent.config.SwitchgearConfig.TrimConfig;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.BreakerMotor;
import org.jonaki.simulator.plant.GridFormingSource;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedContactor.Signal;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPlant;

/** The pins of one simulated CPU, numbered as {@link AgentWiring} has them. */
public final class SimulatedPins implements GpioPins {
    private final SimulatedPlant plant;
    private final AgentConfig config;
    private final Premises premises;
    private final Optional<SimulatedContactor> contactor;
    private final Map<Id, BreakerMotor> motors;

    public SimulatedPins(SimulatedPlant plant, AgentConfig config) {
        this.plant = plant;
        this.config = config;
        this.premises = plant.premises(config.cpu());
        this.contactor = plant.contactor(config.cpu());
        this.motors = plant.motors(config.cpu());
    }

    @Override
    public PinSet read() {
        synchronized (plant) {
            var on = new PinSet(premises.closedRelays() << config.relays().size());
            for (BreakerConfig breaker : config.switchgear().breakers()) {
                PowerLine line = requireNonNull(motors.get(breaker.id())).line();
                on = on.with(breaker.closed().pin(), line.isClosed())
                        .with(breaker.tripped().pin(), line.isTripped());
            }
            if (contactor.isEmpty()) {
                return on;
            }
            ContactorConfig pins = config.contactor().orElseThrow();
            return on.with(pins.feedback().pin(), contactor.get().isClosed())
                    .with(pins.reset().orElseThrow().pin(), contactor.get().isResetPressed());
        }
    }

    @Override
    public void write(PinSet on) {
        synchronized (plant) {
            config.relays()
                    .forEach(relay -> premises.setRelay(
                            relay.category(), on.has(relay.coil().pin())));
            contactor.ifPresent(main -> drive(main, config.contactor().orElseThrow(), on));
            writeMomentaryOutputs(on);
            for (DeviceConfig device : config.devices()) {
                device.startContact()
                        .ifPresent(starter -> plant.source(device.id(), SimulatedGenset.class)
                                .requestRun(on.has(starter.pin().pin())));
            }
        }
    }

    /** The pins of an agent that has died fall to their pull resistors, which stops the motors and the set-points. */
    @Override
    public void release() {
        synchronized (plant) {
            writeMomentaryOutputs(PinSet.NONE);
        }
    }

    private void writeMomentaryOutputs(PinSet on) {
        for (BreakerConfig breaker : config.switchgear().breakers()) {
            requireNonNull(motors.get(breaker.id()))
                    .drive(on.has(breaker.close().pin()), on.has(breaker.open().pin()));
        }
        for (TrimConfig trim : config.switchgear().trims()) {
            ContactorConfig.TrimPins pins = trim.pins();
            plant.source(trim.source(), GridFormingSource.class)
                    .setTrimContacts(
                            direction(on, pins.raiseHz(), pins.lowerHz()), direction(on, pins.raiseV(), pins.lowerV()));
        }
    }

    private static int direction(PinSet on, OutputPin raise, OutputPin lower) {
        return (on.has(raise.pin()) ? 1 : 0) - (on.has(lower.pin()) ? 1 : 0);
    }

    private static void drive(SimulatedContactor contactor, ContactorConfig pins, PinSet on) {
        BiConsumer<Signal, Optional<OutputPin>> wire = (signal, pin) ->
                contactor.set(signal, pin.isPresent() && on.has(pin.get().pin()));
        wire.accept(Signal.CLOSE, Optional.of(pins.close()));
        wire.accept(Signal.FORM, pins.form());
        wire.accept(Signal.SYNC_PERMIT, pins.syncPermit());
        wire.accept(Signal.ENERGISE, pins.energise());
        wire.accept(Signal.RAISE_HZ, pins.trimPins().map(ContactorConfig.TrimPins::raiseHz));
        wire.accept(Signal.LOWER_HZ, pins.trimPins().map(ContactorConfig.TrimPins::lowerHz));
        wire.accept(Signal.RAISE_V, pins.trimPins().map(ContactorConfig.TrimPins::raiseV));
        wire.accept(Signal.LOWER_V, pins.trimPins().map(ContactorConfig.TrimPins::lowerV));
    }
}
