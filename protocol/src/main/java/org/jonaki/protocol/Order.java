package org.jonaki.protocol;

/** What the controller wants of one source. */
public sealed interface Order {
    Id source();

    /** Give at most this much. Below zero, it asks a battery to charge at least that fast. Left out, there is no limit. */
    record Limit(Id source, long limitW) implements Order {}

    /** Run or stop a genset. Left out, the genset stays as it is. */
    record Run(Id source, boolean run) implements Order {}
}
