package org.jonaki.agent.control;

import java.util.List;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;

/**
 * What a cycle writes to the hardware.
 *
 * @param shed the categories whose relays are to be open
 * @param pins the outputs that are to be on, those of the relays among them
 */
public record AgentOutputs(Set<Id> shed, List<Order> orders, PinSet pins) {
    public AgentOutputs {
        shed = Set.copyOf(shed);
        orders = List.copyOf(orders);
    }

    /** The pins for an agent that stops or has failed. */
    public PinSet safePins(AgentConfig config) {
        PinSet safe = pins;
        for (OutputPin output : config.outputs()) {
            safe = output.safe() == OutputPin.SafeState.HOLD
                    ? safe
                    : safe.with(output.pin(), output.safe() == OutputPin.SafeState.ON);
        }
        return safe;
    }
}
