package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;

/** Compares what the hardware was told with what it shows, and raises an alarm for what stays wrong. */
record HardwareSupervision(Map<Suspicion, OnDelayTimer> suspicions, Set<Alarm> alarms) {
    static final HardwareSupervision CONTENT = new HardwareSupervision(Map.of(), Set.of());

    private static final Id CONTACTOR = new Id("contactor");

    /** Of an inverter's rating. */
    private static final double LIMIT_MARGIN = 0.1;

    record Suspicion(AgentAlarm trouble, Id subject) {}

    /** {@code told} are the last step's commands. */
    HardwareSupervision after(
            ProcessImage image,
            List<PollResult> observations,
            AgentOutputs told,
            Optional<ContactorControl> connection) {
        var found = new ArrayList<Suspicion>();
        watchRelays(image, told, found);
        for (int index = 0; index < observations.size(); index++) {
            watch(image.config().devices().get(index), observations.get(index), image, told, found);
        }
        connection.ifPresent(state -> watch(state, image, found));
        if (found.isEmpty()) {
            return CONTENT;
        }
        var next = new HashMap<Suspicion, OnDelayTimer>();
        found.forEach(one ->
                next.put(one, suspicions.getOrDefault(one, OnDelayTimer.OFF).update(true, image.now())));
        return new HardwareSupervision(
                next,
                next.entrySet().stream()
                        .filter(entry -> entry.getValue()
                                .hasLasted(entry.getKey().trouble().onDelay(), image.now()))
                        .map(entry ->
                                entry.getKey().trouble().about(entry.getKey().subject()))
                        .collect(Collectors.toSet()));
    }

    /** What is really off: a stuck relay is in the other state than it was told. */
    Set<Id> off(Set<Id> toldOff, ProcessImage image) {
        if (alarms.isEmpty()) {
            return toldOff;
        }
        return image.config().relays().stream()
                .filter(relay -> alarms.contains(AgentAlarm.RELAY_STUCK.about(relay.category()))
                        ? !image.inputs().has(relay.feedback())
                        : toldOff.contains(relay.category()))
                .map(RelayConfig::category)
                .collect(Collectors.toSet());
    }

    private static void watchRelays(ProcessImage image, AgentOutputs told, List<Suspicion> found) {
        List<RelayConfig> relays = image.config().relays();
        for (RelayConfig relay : relays) {
            if (relay.feedback().isPresent()
                    && image.inputs().has(relay.feedback())
                            != told.pins().has(relay.coil().pin())) {
                found.add(new Suspicion(AgentAlarm.RELAY_STUCK, relay.category()));
            }
        }
        if (!relays.isEmpty()
                && told.shed().size() == relays.size()
                && image.meter(DeviceConfig.METER).valid(Quantity.POWER_W).orElse(0)
                        > image.config().protection().standbyW()) {
            found.add(new Suspicion(AgentAlarm.POWER_WITH_RELAYS_OPEN, DeviceConfig.METER));
        }
    }

    private static void watch(
            DeviceConfig device, PollResult observation, ProcessImage image, AgentOutputs told, List<Suspicion> found) {
        if (observation.isSilent(image.now())) {
            // A two-wire genset's meter may sleep with its engine, and a breaker's with its line.
            if (!image.config().switchgear().hasBreaker(device.id())
                    && device.startContact()
                            .filter(starter -> !told.pins().has(starter.pin().pin()))
                            .isEmpty()) {
                found.add(new Suspicion(AgentAlarm.DEVICE_SILENT, device.id()));
            }
            return;
        }
        if (observation.sample().implausibility().isPresent()) {
            found.add(new Suspicion(AgentAlarm.IMPLAUSIBLE_READING, device.id()));
        }
        double watts = observation.sample().readings().valid(Quantity.POWER_W).orElse(0);
        if (watts < -image.config().protection().standbyW() && device.id().equals(DeviceConfig.METER)) {
            found.add(new Suspicion(AgentAlarm.METER_REVERSED, device.id()));
        }
        if (device.role() == DeviceRole.PV && watts > limitW(device, told) + LIMIT_MARGIN * 1000 * device.ratedKw()) {
            found.add(new Suspicion(AgentAlarm.LIMIT_IGNORED, device.id()));
        }
    }

    private static void watch(ContactorControl connection, ProcessImage image, List<Suspicion> found) {
        if (image.isJoined() && !connection.phase().drivesCoil()) {
            found.add(new Suspicion(AgentAlarm.CONTACTOR_STUCK, CONTACTOR));
        }
        if (connection.phase() == ContactorPhase.LOCKED_OUT) {
            found.add(new Suspicion(AgentAlarm.LOCKED_OUT, CONTACTOR));
        }
        if (connection.baffled()) {
            found.add(new Suspicion(AgentAlarm.CANNOT_REJOIN, CONTACTOR));
        }
    }

    private static double limitW(DeviceConfig device, AgentOutputs told) {
        for (Order order : told.orders()) {
            if (order instanceof Order.Limit limit && limit.source().equals(device.id())) {
                return (double) limit.limitW();
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
