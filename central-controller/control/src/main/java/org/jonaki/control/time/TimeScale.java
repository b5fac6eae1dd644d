package org.jonaki.control.time;

import java.time.Duration;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;

/**
 * How fast plant time runs against network time: 1, except in a fast simulation. The plant's timers, such as a genset's
 * minimum run, speed up with it. The network's timers cannot.
 */
public record TimeScale(double speed) {
    public static final TimeScale REAL_TIME = new TimeScale(1);

    /** From a change in the plant to the controller's answer taking effect there, with room to spare. */
    private static final Duration ROUND_TRIP = Duration.ofSeconds(3);

    public PlantTime plantTime(NetworkTime now) {
        return PlantTime.of(now, speed);
    }

    /** How far the plant moves on during one round trip. */
    public Duration reactionTime() {
        return Duration.ofMillis(Math.round((double) ROUND_TRIP.toMillis() * speed));
    }

    /** The real time in which this much plant time passes, but no less than {@code minimum}. */
    public Duration toRealTime(Duration plantTime, Duration minimum) {
        return Duration.ofMillis(
                Math.max(minimum.toMillis(), Math.round((double) plantTime.toMillis() / Math.max(1, speed))));
    }

    /** Whether this much of the plant's time lies between two moments. */
    public boolean hasPassed(Duration plantTime, NetworkTime from, NetworkTime to) {
        return (double) (to.millis() - from.millis()) * speed >= (double) plantTime.toMillis();
    }
}
