package org.jonaki.protocol;

/** What the controller wants of one source or breaker. */
public sealed interface Order {
    /** The id of the source or, in a {@link Switch}, of the breaker. */
    Id source();

    /** Give at most this much. Below zero, it asks a battery to charge at least that fast. Left out, there is no limit. */
    record Limit(Id source, long limitW) implements Order {}

    /** Run or stop a genset. Left out, the genset stays as it is. */
    record Run(Id source, boolean run) implements Order {}

    /** Move a battery's or genset's droop set-points this far off their centres. Left out, they go back. */
    record Trim(Id source, double hertz, double volts) implements Order {}

    /** Work a breaker. Left out, it stays as it is. */
    record Switch(Id source, Move move) implements Order {}

    /** What a breaker is to do. The relay in its closing circuit can still block a close. */
    enum Move {
        OPEN,
        /** Open for a black start. Should the lease lapse, the agent closes it once its own side has a good supply. */
        PARK,
        /** A person has said that one which was opened by hand may be worked again. */
        RESET,
        /** Close between two live sides. */
        SYNCHRONISE,
        /** Close onto a dead side, within {@link Lease#PERMIT_LIFE}. */
        ENERGISE
    }
}
