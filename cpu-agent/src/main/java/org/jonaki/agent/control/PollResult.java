package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The last answer of a device, and when it came.
 *
 * @param period how often the device is polled
 */
public record PollResult(DeviceSample sample, NetworkTime receivedAt, Duration period) {
    public static final PollResult NEVER = new PollResult(
            new DeviceSample(SourceState.UNKNOWN, Readings.NONE.with(Quantity.POWER_W, Double.NaN)),
            NetworkTime.LONG_AGO,
            Duration.ZERO);

    private static final long STALE_MS = 3_000;
    private static final long UNAVAILABLE_MS = 15_000;
    private static final long NORMAL_PERIOD_MS = 1_000;

    /** That answer, marked as stale or unavailable if it is old. */
    public DeviceSample sampleAt(NetworkTime now) {
        if (overdueMs(now) < STALE_MS) {
            return sample;
        }
        boolean lost = overdueMs(now) >= UNAVAILABLE_MS;
        return new DeviceSample(
                SourceState.UNKNOWN,
                sample.readings()
                        .map(reading -> !lost && reading instanceof Reading.Valid valid
                                ? new Reading.Stale(valid.value())
                                : Reading.Missing.UNAVAILABLE));
    }

    boolean isSilent(NetworkTime now) {
        return overdueMs(now) >= STALE_MS;
    }

    /** A device that may be asked only seldom is given that much longer. */
    private long overdueMs(NetworkTime now) {
        return now.millis() - receivedAt.millis() - 2 * Math.max(0, period.toMillis() - NORMAL_PERIOD_MS);
    }
}
