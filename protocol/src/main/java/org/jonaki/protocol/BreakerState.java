package org.jonaki.protocol;

/** Where a breaker stands, by its contacts and by what its agent has seen. */
public enum BreakerState {
    CLOSED,
    /** Opened by its agent. */
    OPEN,
    /** Its agent does not close it until it is told to reset it. */
    OPENED_BY_HAND,
    /** It was open when its agent started. */
    FOUND_OPEN,
    /** Opened by its protection. It cannot close until an order to open has reset it. */
    TRIPPED,
    UNKNOWN;

    public boolean mayClose() {
        return this == OPEN || this == FOUND_OPEN;
    }
}
