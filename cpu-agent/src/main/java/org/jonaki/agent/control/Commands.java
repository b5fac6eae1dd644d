package org.jonaki.agent.control;

import java.util.List;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;

/**
 * What the agent wants of its hardware.
 *
 * @param shed the categories whose relays are to be open
 */
public record Commands(Set<Id> shed, List<Order> orders) {
    static final Commands SERVE_ALL = new Commands(Set.of(), List.of());

    public Commands {
        shed = Set.copyOf(shed);
        orders = List.copyOf(orders);
    }
}
