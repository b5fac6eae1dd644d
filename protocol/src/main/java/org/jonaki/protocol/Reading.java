package org.jonaki.protocol;

/** What is known of one quantity. A value that is not known is never given as zero. */
public sealed interface Reading {
    /** A valid reading, or an unavailable one if the device gave no number. */
    static Reading of(double value) {
        return Double.isFinite(value) ? new Valid(value) : Missing.UNAVAILABLE;
    }

    /** Measured just now. */
    record Valid(double value) implements Reading {}

    /** The last value before the device fell silent: fit to show, not to act on. */
    record Stale(double value) implements Reading {}

    /** No value at all. */
    enum Missing implements Reading {
        /** The device should give it, but does not now. */
        UNAVAILABLE,
        /** Nothing here measures it. */
        NOT_FITTED
    }
}
