package org.jonaki.model.site;

import java.time.Duration;

/**
 * The live controller's timing.
 *
 * @param lease how long an agent follows the controller after last hearing from it
 * @param restoreStep the wait before each shed category returns
 * @param rideThrough how long the battery must be able to carry the load when no genset can help
 * @param rotation how much longer one household may be shed than another, before the two change places
 * @param recloses how often a tripped breaker is closed again
 * @param recloseAfter the wait before each of those
 * @param restoreFrequency whether the sources are trimmed to nominal frequency
 */
public record ControlSettings(
        Duration lease,
        Duration restoreStep,
        Duration rideThrough,
        Duration rotation,
        int recloses,
        Duration recloseAfter,
        boolean restoreFrequency) {
    static final ControlSettings DEFAULTS = new ControlSettings(
            Duration.ofSeconds(40),
            Duration.ofSeconds(30),
            Duration.ofHours(2),
            Duration.ofMinutes(30),
            3,
            Duration.ofSeconds(30),
            true);
}
