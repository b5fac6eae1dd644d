package org.jonaki.control.snapshot;

/** Where a breaker is in the controller's open and reclose sequence. */
public enum BreakerPhase {
    /** Not yet reported. */
    UNSEEN,
    /** Not yet reported, and held open before the controller restarted. */
    REMEMBERED,
    CLOSED,
    /** Held open by the controller. */
    OPEN,
    /** Open until its turn in a black start. */
    PARKED,
    /** Reset by an operator, which its agent has yet to confirm. */
    RESETTING,
    ENERGISING,
    SYNCHRONISING,
    /** Opened by hand, or for an unknown reason. It needs a manual reset. */
    LEFT_OPEN,
    /** Tripped too often. It needs a manual reset. */
    GIVEN_UP;

    public boolean isClosing() {
        return this == ENERGISING || this == SYNCHRONISING;
    }

    public boolean isHeldOpen() {
        return this == OPEN || this == PARKED;
    }

    public boolean needsManualReset() {
        return this == LEFT_OPEN || this == GIVEN_UP;
    }
}
