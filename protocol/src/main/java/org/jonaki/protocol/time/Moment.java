package org.jonaki.protocol.time;

import java.time.Duration;

/** A point in monotonic time. It means nothing outside its process, and no change of the wall clock moves it. */
public record Moment(long millis) implements Comparable<Moment> {
    public static final Moment ZERO = new Moment(0);

    /** Earlier than any timer reaches back, for what has not happened yet. */
    public static final Moment LONG_AGO = new Moment(Long.MIN_VALUE / 4);

    public Moment plus(Duration time) {
        return new Moment(millis + time.toMillis());
    }

    public Duration since(Moment earlier) {
        return Duration.ofMillis(millis - earlier.millis);
    }

    public boolean isAtLeast(Duration time, Moment after) {
        return millis - after.millis >= time.toMillis();
    }

    public boolean isBefore(Moment other) {
        return millis < other.millis;
    }

    @Override
    public int compareTo(Moment other) {
        return Long.compare(millis, other.millis);
    }
}
