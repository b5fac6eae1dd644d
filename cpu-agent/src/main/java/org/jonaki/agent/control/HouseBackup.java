package org.jonaki.agent.control;

import java.util.ArrayList;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;

/**
 * Saves a battery or genset that is only the house's backup, for as long as the house is on the line. The battery gives
 * nothing, and the genset stops after its minimum run.
 */
record HouseBackup(AgentConfig config) implements AgentStage {
    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        if (config.formsGrid() || config.contactor().isEmpty() || !image.contactorClosed) {
            return;
        }
        var orders = new ArrayList<>(decisions.orders);
        for (DeviceConfig source : config.devices(DeviceRole::canFormGrid)) {
            orders.removeIf(order -> order.source().equals(source.id()));
            SourceState state = decisions.devices.state(source);
            if (source.role().storesEnergy()) {
                orders.add(new Order.Limit(source.id(), 0));
            } else if (state == SourceState.FAULT
                    || (state == SourceState.RUNNING && decisions.gensetsFreeToStop.contains(source.id()))) {
                orders.add(new Order.Run(source.id(), false));
            }
        }
        decisions.orders = orders;
    }
}
