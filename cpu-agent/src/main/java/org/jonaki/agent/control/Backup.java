package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Order;

/** A battery or genset that is only the house's backup is saved for that, for as long as the line is there. */
final class Backup {
    private Backup() {}

    /** The same orders, but with such a battery giving nothing, and such a genset stopping after its minimum run. */
    static List<Order> standBy(List<Order> orders, Surroundings here, EngineWatch engines) {
        AgentConfig config = here.config();
        if (config.formsGrid() || config.contactor().isEmpty() || !here.isJoined()) {
            return orders;
        }
        var kept = new ArrayList<>(orders);
        for (Device device : config.devices()) {
            if (device.forms()) {
                kept.removeIf(order -> order.source().equals(device.id()));
            }
            if (device.role() == Role.BATTERY) {
                kept.add(new Order.Limit(device.id(), 0));
            } else if (device.role() == Role.GENSET && hasRunEnough(device, here, engines)) {
                kept.add(new Order.Run(device.id(), false));
            }
        }
        return kept;
    }

    private static boolean hasRunEnough(Device genset, Surroundings here, EngineWatch engines) {
        return switch (here.of(genset).state()) {
            case RUNNING ->
                engines.hasHeld(genset.id(), here.config().fallback().gensetMinRun(), here.now());
            case FAULT -> true;
            default -> false;
        };
    }
}
