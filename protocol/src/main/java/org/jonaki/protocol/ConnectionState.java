package org.jonaki.protocol;

/** Where a CPU's main contactor stands. It is closed only when {@link #CONNECTED}. */
public enum ConnectionState {
    CONNECTED,
    /** It has just opened, and is working out whether the fault was in the house or on the line. */
    TRIPPED,
    /** The fault is its own. It stays dark, and will try again. */
    OWN_FAULT,
    /** It has tried too often, and waits for a person. */
    LOCKED_OUT,
    /** It serves its own house if it can, and watches the line. */
    ISLANDED,
    /** Its sources could bring the dead line up, if the controller permits. */
    READY_TO_ENERGISE,
    /** It is synchronising, breaking before it makes, or closing. */
    JOINING,
    /** A state of a later version. */
    UNKNOWN
}
