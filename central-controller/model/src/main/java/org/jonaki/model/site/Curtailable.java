package org.jonaki.model.site;

/** A source whose output can be held below what is available, but never raised. */
public sealed interface Curtailable extends Source permits Renewable {
    /** Whether it gives most at noon and nothing at night. Forecasts start from that shape until they have history. */
    default boolean followsSun() {
        return false;
    }
}
