package org.jonaki.protocol.time;

import java.time.Duration;

/**
 * A point in this process's own monotonic time, for leases, heartbeats, links and polls. It is not NTP time: it means
 * nothing to another process, and no change of the wall clock moves it. Unlike {@link PlantTime}, it is never sped up.
 */
public record NetworkTime(long millis) implements Comparable<NetworkTime> {
    public static final NetworkTime ZERO = new NetworkTime(0);

    /** Earlier than any timer reaches back, for what has not happened yet. */
    public static final NetworkTime LONG_AGO = new NetworkTime(Long.MIN_VALUE / 4);

    public NetworkTime plus(Duration time) {
        return new NetworkTime(millis + time.toMillis());
    }

    public Duration since(NetworkTime earlier) {
        return Duration.ofMillis(millis - earlier.millis);
    }

    public boolean isAtLeastAfter(Duration time, NetworkTime after) {
        return millis - after.millis >= time.toMillis();
    }

    public boolean isBefore(NetworkTime other) {
        return millis < other.millis;
    }

    @Override
    public int compareTo(NetworkTime other) {
        return Long.compare(millis, other.millis);
    }
}
