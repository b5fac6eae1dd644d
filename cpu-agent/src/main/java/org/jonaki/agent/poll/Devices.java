package org.jonaki.agent.poll;

import java.util.List;
import org.jonaki.agent.control.Observation;
import org.jonaki.protocol.Order;

/** A CPU's meters and sources, as its loop sees them. No call blocks. */
public interface Devices {
    /** One for each device, in the order of the agent file. */
    List<Observation> observations();

    /** Sets the orders to be kept in force. */
    void order(List<Order> orders);
}
