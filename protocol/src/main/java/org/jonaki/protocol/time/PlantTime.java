package org.jonaki.protocol.time;

import java.time.Duration;

/**
 * A point in the plant's monotonic time, by which gensets run and meters count. It equals {@link NetworkTime}, except in
 * a simulation that runs faster than the clock. The two share no supertype, so that they cannot be mixed.
 */
public record PlantTime(long millis) implements Comparable<PlantTime> {
    public static final PlantTime ZERO = new PlantTime(0);

    /** Earlier than any timer reaches back, for what has not happened yet. */
    public static final PlantTime LONG_AGO = new PlantTime(Long.MIN_VALUE / 4);

    /** The only way from one kind of time to the other. {@code speed} is how much faster the plant runs. */
    public static PlantTime of(NetworkTime now, double speed) {
        return new PlantTime(Math.round((double) now.millis() * speed));
    }

    public PlantTime plus(Duration time) {
        return new PlantTime(millis + time.toMillis());
    }

    public Duration since(PlantTime earlier) {
        return Duration.ofMillis(millis - earlier.millis);
    }

    public boolean isAtLeastAfter(Duration time, PlantTime earlier) {
        return millis - earlier.millis >= time.toMillis();
    }

    public boolean isBefore(PlantTime other) {
        return millis < other.millis;
    }

    @Override
    public int compareTo(PlantTime other) {
        return Long.compare(millis, other.millis);
    }
}
