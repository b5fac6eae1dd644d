package org.jonaki.agent.config;

import java.time.Duration;

/**
 * How an agent behaves without a lease.
 *
 * @param restoreStep the wait before each shed category returns
 */
public record FallbackSettings(
        Duration restoreStep,
        double gensetStartSoc,
        double gensetStopSoc,
        Duration gensetMinRun,
        Duration gensetMinRest) {
    public static final FallbackSettings DEFAULTS =
            new FallbackSettings(Duration.ofSeconds(30), 0.3, 0.6, Duration.ofMinutes(15), Duration.ofMinutes(5));
}
