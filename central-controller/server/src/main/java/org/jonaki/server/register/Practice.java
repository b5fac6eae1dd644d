package org.jonaki.server.register;

import org.jonaki.protocol.trust.JoinCode;

/** A simulated village in which a technician can practise. */
public interface Practice {
    /** Switches on a new simulated CPU, with this code on its SD card. Throws a refusal if there is none left. */
    void plugIn(JoinCode code);
}
