package org.jonaki.server.api;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.time.TimeScale;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The outcome of the latest control step.
 *
 * @param time the village's time at that step
 */
public record CycleSnapshot(ControlStatus status, Instant time, NetworkTime taken, TimeScale pace) {
    private static final Duration STALE_AFTER = Duration.ofSeconds(5);

    public ZonedDateTime localTime() {
        return time.atZone(status.balance().site().timezone());
    }

    /** Tells it from those before and after. */
    public long step() {
        return taken.millis();
    }

    /** How much longer an override lasts; empty if it does not expire. */
    public Optional<Duration> remaining(StandingOrders.StandingOrder directive) {
        return directive.expiresAt().map(end -> end.since(pace.plantTime(taken)));
    }

    /** True if the control loop has stalled. */
    public boolean isStale(NetworkTime now) {
        return now.isAtLeastAfter(STALE_AFTER, taken);
    }
}
