package org.jonaki.agent.control;

import java.util.List;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Output;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;

/**
 * What the agent wants of its hardware.
 *
 * @param shed the categories whose relays are to be open
 * @param pins the outputs that are to be on, those of the relays among them
 */
public record Commands(Set<Id> shed, List<Order> orders, PinSet pins) {
    public Commands {
        shed = Set.copyOf(shed);
        orders = List.copyOf(orders);
    }

    /** The pins for an agent that stops or has failed. */
    public PinSet safePins(AgentConfig config) {
        PinSet safe = pins;
        for (Output output : config.outputs()) {
            safe = output.safe() == Output.Safe.HOLD ? safe : safe.with(output.pin(), output.safe() == Output.Safe.ON);
        }
        return safe;
    }
}
