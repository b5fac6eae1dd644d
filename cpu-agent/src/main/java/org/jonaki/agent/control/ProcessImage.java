package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.InputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.SwitchgearConfig.BreakerConfig;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** The inputs of one cycle, frozen before the first stage runs. */
final class ProcessImage {
    /** Nothing is switched on an older reading than this. */
    private static final Duration MAX_READING_AGE = Duration.ofMillis(1_500);

    final NetworkTime now;
    final List<PollResult> pollResults;
    final DeviceSamples devices;
    final PinSet pins;
    final Set<Alarm> alarms;
    final boolean resetRequested;
    final boolean controllerCameOnline;
    final AgentOutputs lastOutputs;

    /** The lease in force. */
    final Optional<Lease> lease;

    /** Whether the lease is young enough to close onto a dead side by. */
    final boolean leaseIsFresh;

    /** By its feedback. True if there is none, since nothing then parts the house from the line. */
    final boolean contactorClosed;

    /** The village's side of the contactor. */
    final SupplyCondition line;

    /** The house's side of the contactor. */
    final SupplyCondition house;

    /** What the loads are given. */
    final SupplyCondition supply;

    private final AgentConfig config;

    ProcessImage(
            AgentConfig config,
            AgentControl.Inputs inputs,
            LeaseTracker leases,
            AgentOutputs lastOutputs,
            NetworkTime now) {
        this.config = config;
        this.now = now;
        this.lastOutputs = lastOutputs;
        pollResults = inputs.pollResults();
        devices = new DeviceSamples(
                config.devices(),
                pollResults.stream().map(result -> result.sampleAt(now)).toList());
        pins = inputs.pins();
        alarms = inputs.alarms();
        resetRequested = inputs.resetRequested();
        controllerCameOnline = inputs.inbox().contains(new Presence.OfController(config.microgrid(), true));
        lease = leases.inForce(now);
        leaseIsFresh = leases.isFresh(now);

        Optional<ContactorConfig> contactor = config.contactor();
        contactorClosed =
                contactor.isEmpty() || pins.has(contactor.get().feedback().pin());
        line = withVoltageRelay(measure(true), contactor.flatMap(ContactorConfig::lineDead));
        Optional<InputPin> supplyDead = config.switchgear().supplyDead();
        house = withVoltageRelay(
                measure(false), contactor.map(ContactorConfig::houseDead).orElse(supplyDead));
        // Just after a close, one of the two meters may still show the side that was dead.
        supply = contactorClosed && !house.isLive() && (line.isLive() || !house.isLost()) ? line : house;
    }

    /** The village's bus at this CPU. */
    SupplyCondition busSide() {
        return config.contactor().isPresent() ? line : supply;
    }

    boolean isOnNationalGrid() {
        return config.switchgear().breakers().stream()
                        .anyMatch(breaker -> breaker.kind() == BreakerConfig.Kind.GRID
                                && pins.has(breaker.closed().pin()))
                && busSide().isGood();
    }

    Lease.Stance stance() {
        return lease.isPresent() ? lease.get().terms().stance() : Lease.Stance.USUAL;
    }

    /**
     * The terms that loads and sources go by. Empty even under a lease while a house is on its own backup, since the
     * village's shortage is not its own.
     */
    Optional<Lease.Terms> termsToFollow() {
        boolean onBackup = !contactorClosed
                && !config.formsGrid()
                && config.contactor().flatMap(ContactorConfig::form).isPresent();
        return onBackup ? Optional.empty() : lease.map(Lease::terms);
    }

    /** From the first device on that side of the contactor that can tell. */
    private SupplyCondition measure(boolean lineSide) {
        for (int index = 0; index < pollResults.size(); index++) {
            DeviceConfig device = config.devices().get(index);
            PollResult result = pollResults.get(index);
            if (device.id().equals(DeviceConfig.LINE_METER) == lineSide
                    && !config.switchgear().hasBreaker(device.id())
                    && !now.isAtLeastAfter(MAX_READING_AGE, result.receivedAt())) {
                SupplyCondition measured =
                        SupplyCondition.measured(result.sample().readings(), config.protection());
                // A source that is asleep or at rest may read 0 V on a live bus, so only a meter can say that it is
                // dead.
                boolean onBus = result.sample().state() == SourceState.RUNNING
                        && device.startContact().isEmpty();
                if (device.role().isSource() ? onBus && measured.isLive() : measured.isKnown()) {
                    return measured;
                }
            }
        }
        return SupplyCondition.UNKNOWN;
    }

    private SupplyCondition withVoltageRelay(SupplyCondition measured, Optional<InputPin> deadRelay) {
        return deadRelay.isPresent() ? measured.withVoltageRelay(pins.has(deadRelay)) : measured;
    }
}
