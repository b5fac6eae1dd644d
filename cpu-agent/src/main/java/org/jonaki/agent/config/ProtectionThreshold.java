package org.jonaki.agent.config;

import java.time.Duration;
import org.jonaki.protocol.Quantity;

/**
 * A frequency or voltage that, once passed for long enough, sheds a stage of load or trips.
 *
 * @param stage from 1, or {@link #TRIP}
 */
public record ProtectionThreshold(Quantity quantity, boolean below, double value, Duration delay, int stage) {
    public static final int MAX_STAGES = 5;
    public static final int TRIP = MAX_STAGES + 1;

    public boolean isTrip() {
        return stage == TRIP;
    }

    public boolean isPassedBy(double measured) {
        return below ? measured < value : measured > value;
    }
}
