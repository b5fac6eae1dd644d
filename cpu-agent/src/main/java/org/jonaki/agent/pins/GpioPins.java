package org.jonaki.agent.pins;

import org.jonaki.agent.config.PinSet;

/** A CPU's pins. No call blocks. */
public interface GpioPins {
    /** The inputs that are on. */
    PinSet read();

    /** Switches these outputs on and all others off. Nothing is driven before the first call, so nothing flickers. */
    void write(PinSet on);

    /** Whether they switch nothing. */
    default boolean areMocked() {
        return false;
    }

    /** Releases them, so that they can be claimed for other wiring. */
    default void release() {}
}
