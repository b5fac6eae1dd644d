package org.jonaki.model.site;

import java.time.Duration;

/**
 * The live controller's timing.
 *
 * @param lease how long an agent follows the controller after last hearing from it
 * @param restoreStep the wait before each shed category returns
 * @param rideThrough how long the battery must be able to carry the load when no genset can help
 */
public record ControlSettings(Duration lease, Duration restoreStep, Duration rideThrough) {
    static final ControlSettings DEFAULTS =
            new ControlSettings(Duration.ofSeconds(40), Duration.ofSeconds(30), Duration.ofHours(2));
}
