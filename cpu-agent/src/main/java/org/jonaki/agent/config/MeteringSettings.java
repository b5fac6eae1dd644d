package org.jonaki.agent.config;

import java.time.Duration;

/**
 * How energy is recorded.
 *
 * @param speed how much faster than the clock the meters run: 1, except in a hurried simulation
 */
public record MeteringSettings(Duration interval, double speed) {
    public static final MeteringSettings USUAL = new MeteringSettings(Duration.ofMinutes(15), 1);

    /** Ninety days, and room for the short intervals that restarts and changes of the clock make. */
    private static final Duration KEPT = Duration.ofDays(100);

    private static final long MOST_KEPT = 150_000;

    /** How many intervals the store holds. */
    public long capacity() {
        return Math.min(MOST_KEPT, KEPT.dividedBy(interval));
    }
}
