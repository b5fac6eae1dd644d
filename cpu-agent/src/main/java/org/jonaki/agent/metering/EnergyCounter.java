package org.jonaki.agent.metering;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.time.PlantTime;

/**
 * Follows one energy counter, and tells its growth from a glitch, a wrap and a new meter. Only time tells those apart,
 * so a value that does not fit counts only after it has lasted.
 *
 * @param wh the last value that was accepted
 * @param changedAt when it last grew
 * @param outlier the values since, if they do not follow from it
 */
record EnergyCounter(long wh, PlantTime changedAt, Optional<Outlier> outlier) {
    /** Some counters move in steps this large. */
    private static final double MAX_RESOLUTION_WH = 1_000;

    /** Growth that would take longer than this at full power must last before it is accepted. */
    private static final Duration TRUSTED_GROWTH_TIME = Duration.ofSeconds(30);

    private static final Duration CONFIRMATION_TIME = Duration.ofMinutes(1);

    record Outlier(long firstWh, PlantTime since, long lastWh, PlantTime changed) {}

    /** What a reading adds, and what is to be noted of it. */
    record Increment(EnergyCounter next, long addedWh, Optional<Interval.Note> note) {}

    /** {@code wrapWh} is NaN where it is not known. */
    record GrowthLimits(double maxW, double wrapWh) {
        boolean allow(double grownWh, Duration time) {
            return grownWh >= 0 && grownWh <= MAX_RESOLUTION_WH + maxW * (double) time.toMillis() / 3_600_000;
        }
    }

    static EnergyCounter at(long wh, PlantTime now) {
        return new EnergyCounter(wh, now, Optional.empty());
    }

    Increment read(long readWh, GrowthLimits limits, PlantTime now) {
        if (limits.allow((double) (readWh - wh), TRUSTED_GROWTH_TIME)) {
            return new Increment(
                    at(readWh, readWh > wh ? now : changedAt), readWh - wh, outlier.map(past -> Interval.Note.GLITCH));
        }
        // After a small glitch upwards the true count is a little behind, and will catch up.
        if (readWh > 0 && limits.allow((double) (wh - readWh), TRUSTED_GROWTH_TIME) && wh - readWh < readWh) {
            return new Increment(this, 0, Optional.empty());
        }
        Outlier candidate = outlier.filter(
                        past -> limits.allow((double) (readWh - past.lastWh()), now.since(past.changed())))
                .map(past -> new Outlier(
                        past.firstWh(), past.since(), readWh, readWh > past.lastWh() ? now : past.changed()))
                .orElse(new Outlier(readWh, now, readWh, now));
        var waiting = new Increment(new EnergyCounter(wh, changedAt, Optional.of(candidate)), 0, Optional.empty());
        return now.isAtLeastAfter(CONFIRMATION_TIME, candidate.since())
                ? classify(candidate, limits, now).orElse(waiting)
                : waiting;
    }

    private Optional<Increment> classify(Outlier candidate, GrowthLimits limits, PlantTime now) {
        EnergyCounter next = at(candidate.lastWh(), now);
        Duration unseen = candidate.since().since(changedAt);
        if (limits.allow((double) (candidate.firstWh() - wh), unseen)) {
            return Optional.of(new Increment(next, candidate.lastWh() - wh, Optional.empty()));
        }
        // A sleeping inverter may read zero all night. Only a counter that moves is a real one.
        if (candidate.lastWh() == candidate.firstWh()) {
            return Optional.empty();
        }
        if (candidate.firstWh() < wh && limits.allow((double) (candidate.firstWh() - wh) + limits.wrapWh(), unseen)) {
            return Optional.of(new Increment(
                    next, candidate.lastWh() - wh + Math.round(limits.wrapWh()), Optional.of(Interval.Note.WRAPPED)));
        }
        return Optional.of(
                new Increment(next, candidate.lastWh() - candidate.firstWh(), Optional.of(Interval.Note.REPLACED)));
    }
}
