package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.device.Sample;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** The last answer of a device, and when it came. */
public record Observation(Sample sample, Moment heard) {
    public static final Observation NEVER = new Observation(
            new Sample(SourceState.UNKNOWN, Readings.NONE.with(Quantity.POWER_W, Double.NaN)), Moment.LONG_AGO);

    private static final Duration STALE_AFTER = Duration.ofSeconds(3);
    private static final Duration UNAVAILABLE_AFTER = Duration.ofSeconds(15);

    /** What that answer is still worth. */
    Sample at(Moment now) {
        if (!now.isAtLeast(STALE_AFTER, heard)) {
            return sample;
        }
        boolean lost = now.isAtLeast(UNAVAILABLE_AFTER, heard);
        return new Sample(
                SourceState.UNKNOWN,
                sample.readings()
                        .map(reading -> !lost && reading instanceof Reading.Valid valid
                                ? new Reading.Stale(valid.value())
                                : Reading.Missing.UNAVAILABLE));
    }
}
