package org.jonaki.agent.config;

import java.time.Duration;

/**
 * How an agent behaves without a lease.
 *
 * @param restoreStep the wait before each shed category returns
 * @param gensetStopLoad the share of its rating under which a genset with no battery beside it is not needed
 */
public record FallbackSettings(
        Duration restoreStep,
        double gensetStartSoc,
        double gensetStopSoc,
        double gensetStopLoad,
        Duration gensetMinRun,
        Duration gensetMinRest) {
    public static final FallbackSettings DEFAULTS =
            new FallbackSettings(Duration.ofSeconds(30), 0.3, 0.6, 0.1, Duration.ofMinutes(15), Duration.ofMinutes(5));
}
