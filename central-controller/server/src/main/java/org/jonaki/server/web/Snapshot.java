package org.jonaki.server.web;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.jonaki.control.Status;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.operator.Directives;
import org.jonaki.protocol.time.Moment;

/**
 * The outcome of the latest control step.
 *
 * @param time the village's time at that step
 */
public record Snapshot(Status status, Instant time, Moment taken, Pace pace) {
    private static final Duration FRESH = Duration.ofSeconds(5);

    public ZonedDateTime localTime() {
        return time.atZone(status.balance().site().timezone());
    }

    /** Tells it from those before and after. */
    public long step() {
        return taken.millis();
    }

    /** How much longer an override lasts; empty if it does not expire. */
    public Optional<Duration> left(Directives.Directive directive) {
        return directive.ends().map(end -> end.since(pace.plantTime(taken)));
    }

    /** True if the control loop has stalled. */
    public boolean isStale(Moment now) {
        return now.isAtLeast(FRESH, taken);
    }
}
