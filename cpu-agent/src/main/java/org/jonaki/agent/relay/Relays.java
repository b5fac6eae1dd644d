package org.jonaki.agent.relay;

import org.jonaki.protocol.Id;

/** One relay for each load category. All start closed. */
public interface Relays {
    /** Setting a relay to the state that it has does nothing. */
    void set(Id category, boolean closed);
}
