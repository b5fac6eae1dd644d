package org.jonaki.agent.control;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;

/** Turns wishes and protection into commands. {@code pulses} are the pins that move breakers and set-points. */
record OutputMapping(AgentConfig config, LocalProtection protection, TwoWireGensets contacts, PinSet pulses) {
    private static final long SLOW_BLINK_MS = 1_000;
    private static final long FAST_BLINK_MS = 200;
    private static final long FLASH_MS = 400;
    private static final long FLASH_EVERY_MS = 3_000;

    static <T> Set<T> union(Set<T> some, Set<T> others) {
        return others.isEmpty() || some.containsAll(others)
                ? some
                : Stream.concat(some.stream(), others.stream()).collect(Collectors.toUnmodifiableSet());
    }

    /** The lamp is steady under a lease, blinks slowly without one, blinks fast for an alarm, and flashes for low credit. */
    static boolean lamp(boolean leased, boolean alarmed, boolean lowOnCredit, NetworkTime now) {
        if (lowOnCredit && !alarmed) {
            return now.millis() % FLASH_EVERY_MS < FLASH_MS;
        }
        return (leased && !alarmed) || now.millis() / (alarmed ? FAST_BLINK_MS : SLOW_BLINK_MS) % 2 == 0;
    }

    AgentOutputs commands(Set<Id> off, List<Order> orders, ProcessImage image, boolean lamp) {
        long coils = pulses.bits();
        for (RelayConfig relay : config.relays()) {
            coils |= off.contains(relay.category()) ? 0 : 1L << relay.coil().pin();
        }
        PinSet pins = contacts.drive(new PinSet(coils), config)
                .with(config.switchgear().led(), lamp);
        if (protection.connection().isPresent()) {
            pins = protection
                    .connection()
                    .get()
                    .drive(pins, image, config.contactor().orElseThrow());
        }
        List<Order> toDevices = orders.isEmpty()
                ? orders
                : orders.stream()
                        .filter(order -> order instanceof Order.Limit || order instanceof Order.Run)
                        .toList();
        return new AgentOutputs(off, protection.solar().limit(toDevices, config), pins);
    }
}
