package org.jonaki.simulator.rig;

import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/** Hears what really crosses a simulated network. */
public interface MessageTap {
    /** By the party that it claims to be from. */
    void sent(Message message, NetworkTime now);

    void delivered(Message message);
}
