package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;

/** Compares what the hardware was told with what it shows, and raises an alarm for what stays wrong. */
record Supervision(Map<Suspicion, Onset> suspicions, Set<Alarm> alarms) {
    static final Supervision CONTENT = new Supervision(Map.of(), Set.of());

    private static final Id CONTACTOR = new Id("contactor");

    /** Of an inverter's rating. */
    private static final double LIMIT_MARGIN = 0.1;

    record Suspicion(Trouble trouble, Id subject) {}

    /** {@code told} are the last step's commands. */
    Supervision after(
            Surroundings here, List<Observation> observations, Commands told, Optional<Connection> connection) {
        var found = new ArrayList<Suspicion>();
        watchRelays(here, told, found);
        for (int index = 0; index < observations.size(); index++) {
            watch(here.config().devices().get(index), observations.get(index), here, told, found);
        }
        connection.ifPresent(state -> watch(state, here, found));
        if (found.isEmpty()) {
            return CONTENT;
        }
        var next = new HashMap<Suspicion, Onset>();
        found.forEach(
                one -> next.put(one, suspicions.getOrDefault(one, Onset.NOT).after(true, here.now())));
        return new Supervision(
                next,
                next.entrySet().stream()
                        .filter(entry -> entry.getValue()
                                .hasLasted(entry.getKey().trouble().patience(), here.now()))
                        .map(entry ->
                                entry.getKey().trouble().about(entry.getKey().subject()))
                        .collect(Collectors.toSet()));
    }

    /** What is really off: a stuck relay is in the other state than it was told. */
    Set<Id> off(Set<Id> toldOff, Surroundings here) {
        if (alarms.isEmpty()) {
            return toldOff;
        }
        return here.config().relays().stream()
                .filter(relay -> alarms.contains(Trouble.RELAY_STUCK.about(relay.category()))
                        ? !here.inputs().has(relay.feedback())
                        : toldOff.contains(relay.category()))
                .map(Relay::category)
                .collect(Collectors.toSet());
    }

    private static void watchRelays(Surroundings here, Commands told, List<Suspicion> found) {
        List<Relay> relays = here.config().relays();
        for (Relay relay : relays) {
            if (relay.feedback().isPresent()
                    && here.inputs().has(relay.feedback())
                            != told.pins().has(relay.coil().pin())) {
                found.add(new Suspicion(Trouble.RELAY_STUCK, relay.category()));
            }
        }
        if (!relays.isEmpty()
                && told.shed().size() == relays.size()
                && here.meter(Device.METER).valid(Quantity.POWER_W).orElse(0)
                        > here.config().protection().standbyW()) {
            found.add(new Suspicion(Trouble.POWER_WITH_RELAYS_OPEN, Device.METER));
        }
    }

    private static void watch(
            Device device, Observation observation, Surroundings here, Commands told, List<Suspicion> found) {
        if (observation.isSilent(here.now())) {
            // A two-wire genset's meter may sleep with its engine, and a breaker's with its line.
            if (!here.config().switchgear().hasBreaker(device.id())
                    && device.starter()
                            .filter(starter -> !told.pins().has(starter.pin().pin()))
                            .isEmpty()) {
                found.add(new Suspicion(Trouble.DEVICE_SILENT, device.id()));
            }
            return;
        }
        if (observation.sample().doubt().isPresent()) {
            found.add(new Suspicion(Trouble.IMPLAUSIBLE_READING, device.id()));
        }
        double watts = observation.sample().readings().valid(Quantity.POWER_W).orElse(0);
        if (watts < -here.config().protection().standbyW() && device.id().equals(Device.METER)) {
            found.add(new Suspicion(Trouble.METER_REVERSED, device.id()));
        }
        if (device.role() == Role.PV && watts > limitW(device, told) + LIMIT_MARGIN * 1000 * device.ratedKw()) {
            found.add(new Suspicion(Trouble.LIMIT_IGNORED, device.id()));
        }
    }

    private static void watch(Connection connection, Surroundings here, List<Suspicion> found) {
        if (here.isJoined() && !connection.phase().drivesTheCoil()) {
            found.add(new Suspicion(Trouble.CONTACTOR_STUCK, CONTACTOR));
        }
        if (connection.phase() == Phase.LOCKED_OUT) {
            found.add(new Suspicion(Trouble.LOCKED_OUT, CONTACTOR));
        }
        if (connection.baffled()) {
            found.add(new Suspicion(Trouble.CANNOT_REJOIN, CONTACTOR));
        }
    }

    private static double limitW(Device device, Commands told) {
        for (Order order : told.orders()) {
            if (order instanceof Order.Limit limit && limit.source().equals(device.id())) {
                return (double) limit.limitW();
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
