package org.jonaki.agent.metering;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.time.Moment;

/**
 * Follows one energy counter, and tells its growth from a glitch, a wrap and a new meter. Only time tells those apart,
 * so a value out of line counts for nothing until it has held.
 *
 * @param wh the last value that was believed
 * @param changed when it last grew
 * @param stray the values since, if they do not follow from it
 */
record Counter(long wh, Moment changed, Optional<Stray> stray) {
    /** Some counters move in steps this large. */
    private static final double COARSEST_WH = 1_000;

    /** Growth that would take longer than this at full power must hold before it is believed. */
    private static final Duration AT_ONCE = Duration.ofSeconds(30);

    private static final Duration HOLDS_FOR = Duration.ofMinutes(1);

    record Stray(long firstWh, Moment since, long lastWh, Moment changed) {}

    /** What a reading adds, and what is to be noted of it. */
    record Count(Counter next, long addedWh, Optional<Interval.Note> note) {}

    /** {@code wrapWh} is NaN where it is not known. */
    record Limits(double mostW, double wrapWh) {
        boolean allow(double grownWh, Duration time) {
            return grownWh >= 0 && grownWh <= COARSEST_WH + mostW * (double) time.toMillis() / 3_600_000;
        }
    }

    static Counter at(long wh, Moment now) {
        return new Counter(wh, now, Optional.empty());
    }

    Count read(long readWh, Limits limits, Moment now) {
        if (limits.allow((double) (readWh - wh), AT_ONCE)) {
            return new Count(
                    at(readWh, readWh > wh ? now : changed), readWh - wh, stray.map(past -> Interval.Note.GLITCH));
        }
        // After a small glitch upwards the true count is a little behind, and will catch up.
        if (readWh > 0 && limits.allow((double) (wh - readWh), AT_ONCE) && wh - readWh < readWh) {
            return new Count(this, 0, Optional.empty());
        }
        Stray run = stray.filter(past -> limits.allow((double) (readWh - past.lastWh()), now.since(past.changed())))
                .map(past ->
                        new Stray(past.firstWh(), past.since(), readWh, readWh > past.lastWh() ? now : past.changed()))
                .orElse(new Stray(readWh, now, readWh, now));
        var waiting = new Count(new Counter(wh, changed, Optional.of(run)), 0, Optional.empty());
        return now.isAtLeast(HOLDS_FOR, run.since()) ? judge(run, limits, now).orElse(waiting) : waiting;
    }

    private Optional<Count> judge(Stray run, Limits limits, Moment now) {
        Counter next = at(run.lastWh(), now);
        Duration unseen = run.since().since(changed);
        if (limits.allow((double) (run.firstWh() - wh), unseen)) {
            return Optional.of(new Count(next, run.lastWh() - wh, Optional.empty()));
        }
        // A sleeping inverter may read zero all night. Only a counter that moves is a real one.
        if (run.lastWh() == run.firstWh()) {
            return Optional.empty();
        }
        if (run.firstWh() < wh && limits.allow((double) (run.firstWh() - wh) + limits.wrapWh(), unseen)) {
            return Optional.of(new Count(
                    next, run.lastWh() - wh + Math.round(limits.wrapWh()), Optional.of(Interval.Note.WRAPPED)));
        }
        return Optional.of(new Count(next, run.lastWh() - run.firstWh(), Optional.of(Interval.Note.REPLACED)));
    }
}
