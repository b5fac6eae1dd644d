package org.jonaki.agent.poll;

import java.util.List;
import org.jonaki.agent.control.PollResult;
import org.jonaki.protocol.Order;

/** A CPU's meters and sources, as its cycle sees them. No call blocks. */
public interface FieldDevices {
    /** One for each device, in the order of the agent file. */
    List<PollResult> pollResults();

    /** Sets the orders to be kept in force. */
    void setOrders(List<Order> orders);
}
