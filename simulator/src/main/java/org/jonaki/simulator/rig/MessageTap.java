package org.jonaki.simulator.rig;

import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/** Observes the messages that really cross the virtual network. */
public interface MessageTap {
    /** Called as an agent or a controller publishes, whether or not the message arrives. */
    void sent(Message message, NetworkTime now);

    void delivered(Message message);
}
