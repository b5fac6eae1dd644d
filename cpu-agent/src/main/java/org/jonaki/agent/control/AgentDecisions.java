package org.jonaki.agent.control;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.ProtectionThreshold;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** What the stages have decided, in the order in which they do. A field keeps its value until a stage changes it. */
final class AgentDecisions {
    /** The image's samples, with what stages have worked out: a two-wire genset's state, run times and trims. */
    DeviceSamples devices;

    /** The gensets that have rested for long enough, and are not locked out. */
    Set<Id> gensetsFreeToStart = Set.of();

    /** The gensets that have had their minimum run. */
    Set<Id> gensetsFreeToStop = Set.of();

    /** The deepest stage of frequency or voltage protection whose delay has run out, or 0. */
    int protectionStage;

    boolean overloaded;

    /** The categories that protection cuts now. */
    Set<Id> protectionCut = Set.of();

    /** The categories that protection has cut and not yet restored. */
    Set<Id> awaitingRestore;

    Optional<ContactorStatus> contactor;

    /** The categories that the lease, or the fallback, wants off. */
    Set<Id> requestedShed;

    Credit credit;

    /** The limits, starts and stops for the sources. */
    List<Order> orders = List.of();

    Set<Id> restingCompressors = Set.of();

    /** Every output but the load relays, which follow {@link #shed}. */
    PinSet pins = PinSet.NONE;

    List<Report.Breaker> breakers = List.of();
    Set<Alarm> hardwareAlarms = Set.of();
    boolean reportDue;

    private final AgentConfig config;
    private final Set<Alarm> otherAlarms = new HashSet<>();

    /** As the last run left them, so that no relay flickers at a restart. */
    AgentDecisions(AgentConfig config, RetainedState retained, PinSet inputPins, NetworkTime now) {
        this.config = config;
        devices = new DeviceSamples(List.of(), List.of());
        Set<Id> off = config.relays().stream()
                .filter(relay -> !retained.isOn(relay.coil(), relay.coil().safe() != OutputPin.SafeState.OFF))
                .map(RelayConfig::category)
                .collect(Collectors.toSet());
        // After a power cut the village's loads are all cold, so they return in steps whatever the lease says.
        boolean afterPowerCut = retained.pins().isEmpty();
        awaitingRestore = afterPowerCut ? off : Set.of();
        requestedShed = afterPowerCut ? Set.of() : off;
        credit = new Credit(!retained.barred().isEmpty(), IdSets.intersection(config.categories(), retained.barred()));
        for (DeviceConfig device : config.devices()) {
            device.startContact().ifPresent(start -> setPin(start.pin(), retained.isOn(start.pin(), false)));
        }
        contactor = Optional.empty();
        config.contactor().ifPresent(wiring -> {
            boolean closed = inputPins.has(wiring.feedback().pin());
            setContactor(ContactorStatus.atBoot(closed, retained.contactorFaults(), wiring, now), wiring, closed);
        });
    }

    void beginCycle(ProcessImage image) {
        devices = image.devices;
        otherAlarms.clear();
        otherAlarms.addAll(image.alarms);
    }

    void setPin(OutputPin output, boolean on) {
        pins = pins.with(output.pin(), on);
    }

    void setContactor(ContactorStatus status, ContactorConfig wiring, boolean closed) {
        contactor = Optional.of(status);
        pins = pins.with(wiring.close().pin(), status.phase().drivesCoil())
                .with(wiring.energise(), status.phase() == ContactorPhase.ENERGISING)
                .with(wiring.form(), mayFormGrid(closed));
    }

    void raiseStageFailed(Id stage) {
        otherAlarms.add(AgentAlarm.STAGE_FAILED.about(stage));
    }

    boolean hasTripped() {
        return protectionStage == ProtectionThreshold.TRIP;
    }

    /** A source that is only the house's backup never forms a grid while the contactor is closed, even if it is welded. */
    boolean mayFormGrid(boolean contactorClosed) {
        if (contactor.isEmpty()) {
            return config.formsGrid();
        }
        ContactorPhase phase = contactor.get().phase();
        return contactorClosed
                ? config.formsGrid() && (phase == ContactorPhase.CONNECTED || phase == ContactorPhase.PROVING)
                : phase.suppliesOwnHouse();
    }

    Optional<ConnectionState> connectionState() {
        return contactor.map(status -> status.phase().reported);
    }

    /** The categories that are to be off, for any reason but a compressor's rest. */
    Set<Id> switchedOff() {
        return IdSets.union(IdSets.union(requestedShed, awaitingRestore), credit.barred());
    }

    Set<Id> shed() {
        return IdSets.union(switchedOff(), restingCompressors);
    }

    /** The categories that really are off: a stuck relay is where its feedback says. */
    Set<Id> openRelays(ProcessImage image) {
        Set<Id> shed = shed();
        if (hardwareAlarms.isEmpty()) {
            return shed;
        }
        return config.relays().stream()
                .filter(relay -> hardwareAlarms.contains(AgentAlarm.RELAY_STUCK.about(relay.category()))
                        ? !image.pins.has(relay.feedback())
                        : shed.contains(relay.category()))
                .map(RelayConfig::category)
                .collect(Collectors.toSet());
    }

    Set<Alarm> alarms() {
        return otherAlarms.isEmpty()
                ? hardwareAlarms
                : Stream.concat(hardwareAlarms.stream(), otherAlarms.stream()).collect(Collectors.toSet());
    }

    AgentOutputs outputs() {
        Set<Id> shed = shed();
        PinSet all = pins;
        for (RelayConfig relay : config.relays()) {
            all = all.with(relay.coil().pin(), !shed.contains(relay.category()));
        }
        return new AgentOutputs(shed, orders, all);
    }
}
