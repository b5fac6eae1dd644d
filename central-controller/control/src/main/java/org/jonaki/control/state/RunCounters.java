package org.jonaki.control.state;

import java.time.Duration;

/** A genset's hour counters. {@code idle} is the time since its last run that was long enough to count as a test. */
public record RunCounters(Duration run, Duration sinceService, Duration idle) {
    public static final RunCounters ZERO = new RunCounters(Duration.ZERO, Duration.ZERO, Duration.ZERO);
}
