package org.jonaki.simulator.rig;

import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.Moment;

/** Hears what really crosses a simulated network. */
public interface Tap {
    /** By the party that it claims to be from. */
    void sent(Message message, Moment now);

    void delivered(Message message);
}
