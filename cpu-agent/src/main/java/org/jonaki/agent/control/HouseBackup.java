package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Order;

/** A battery or genset that is only the house's backup is saved for that, for as long as the line is there. */
final class HouseBackup {
    private HouseBackup() {}

    /** The same orders, but with such a battery giving nothing, and such a genset stopping after its minimum run. */
    static List<Order> standBy(List<Order> orders, ProcessImage image, GensetRunTimes engines) {
        AgentConfig config = image.config();
        if (config.formsGrid() || config.contactor().isEmpty() || !image.isJoined()) {
            return orders;
        }
        var kept = new ArrayList<>(orders);
        for (DeviceConfig device : config.devices()) {
            if (device.canFormGrid()) {
                kept.removeIf(order -> order.source().equals(device.id()));
            }
            if (device.role() == DeviceRole.BATTERY) {
                kept.add(new Order.Limit(device.id(), 0));
            } else if (device.role() == DeviceRole.GENSET && hasRunEnough(device, image, engines)) {
                kept.add(new Order.Run(device.id(), false));
            }
        }
        return kept;
    }

    private static boolean hasRunEnough(DeviceConfig genset, ProcessImage image, GensetRunTimes engines) {
        return switch (image.of(genset).state()) {
            case RUNNING ->
                engines.hasHeld(genset.id(), image.config().fallback().gensetMinRun(), image.now());
            case FAULT -> true;
            default -> false;
        };
    }
}
