package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;

/** Even spans of elapsed time, which a change of the clocks does not move. Each is a stage of the dynamic programme. */
record PlanIntervals(Instant start, Duration length, int count) {
    private static final Duration MIN_LENGTH = Duration.ofMinutes(15);
    private static final Duration HORIZON = Duration.ofDays(2);

    /** The stages of a plan. Short ones begin on the quarter hour, as tariffs and timetables mostly do. */
    static PlanIntervals aheadOf(Situation now) {
        boolean fine = now.step().compareTo(MIN_LENGTH) < 0;
        Duration length = fine ? MIN_LENGTH : now.step();
        long nowMs = now.time().toEpochMilli();
        Instant start = fine ? Instant.ofEpochMilli(nowMs - Math.floorMod(nowMs, length.toMillis())) : now.time();
        return new PlanIntervals(start, length, (int) HORIZON.minusMillis(1).dividedBy(length) + 1);
    }

    Instant start(int stage) {
        return start.plusMillis(length.toMillis() * stage);
    }

    Instant end() {
        return start(count);
    }

    boolean contains(Instant time) {
        return !time.isBefore(start) && time.isBefore(end());
    }

    /** The stage in which a covered time lies. */
    int indexAt(Instant time) {
        return (int) Math.min(count - 1, (time.toEpochMilli() - start.toEpochMilli()) / length.toMillis());
    }
}
