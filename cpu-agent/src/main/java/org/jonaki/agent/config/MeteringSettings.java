package org.jonaki.agent.config;

import java.time.Duration;

/**
 * How energy is recorded.
 *
 * @param speed how much faster than the clock the meters run: 1, except in a sped-up simulation
 */
public record MeteringSettings(Duration interval, double speed) {
    public static final MeteringSettings DEFAULTS = new MeteringSettings(Duration.ofMinutes(15), 1);

    /** Ninety days, and room for the short intervals that restarts and changes of the clock make. */
    private static final Duration RETENTION = Duration.ofDays(100);

    private static final long MAX_INTERVALS = 150_000;

    /** How many intervals the store holds. */
    public long capacity() {
        return Math.min(MAX_INTERVALS, RETENTION.dividedBy(interval));
    }
}
