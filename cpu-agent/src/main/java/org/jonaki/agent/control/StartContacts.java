package org.jonaki.agent.control;

import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.protocol.Order;

/** Works the start contacts of two-wire gensets. With no order, a contact stays as it is. */
record StartContacts(AgentConfig config) implements AgentStage {
    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        follow(decisions, true);
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        follow(decisions, false);
    }

    private void follow(AgentDecisions decisions, boolean mayClose) {
        for (DeviceConfig device : config.devices()) {
            device.startContact().ifPresent(start -> {
                boolean closed = decisions.pins.has(start.pin().pin());
                if ((closed || mayClose) && decisions.orders.contains(new Order.Run(device.id(), !closed))) {
                    decisions.setPin(start.pin(), !closed);
                }
            });
        }
    }
}
