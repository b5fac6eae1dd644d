package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneRules;

/**
 * One sample of the forecast: what followed this time of day some days ago, scaled by how today has differed so far.
 * Demand is matched by local time and renewables by solar time. The two differ after the clocks change.
 */
final class AnalogueDay {
    private static final long HOUR_MS = Duration.ofHours(1).toMillis();
    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final double HALF_LIFE_DAYS = 12;
    private static final double SAME_WEEKDAY_WEIGHT = 2;

    // A difference in demand lasts longer than one in the weather, and a day's longer than an hour's.
    private static final Decay DEMAND_OF_DAY = new Decay(0.6, 100);
    private static final Decay DEMAND_OF_HOUR = new Decay(0.8, 4);
    private static final Decay RENEWABLES_OF_DAY = new Decay(0.7, 35);
    private static final Decay RENEWABLES_OF_HOUR = new Decay(0.8, 6);

    /** A day that is more than twice another, or less than half, is more likely a fault than a trend. */
    private static final double MAX_RATIO = 2;

    /** The part of a difference that carries on, and the hours in which that falls by a factor of e. */
    private record Decay(double part, double hours) {
        double at(double leadH) {
            return part * Math.exp(-leadH / hours);
        }
    }

    /** How much of each difference is left at some time ahead. It is the same for every past day. */
    record LeadWeights(double demandOfDay, double demandOfHour, double renewablesOfDay, double renewablesOfHour) {
        static LeadWeights of(double hours) {
            return new LeadWeights(
                    DEMAND_OF_DAY.at(hours),
                    DEMAND_OF_HOUR.at(hours),
                    RENEWABLES_OF_DAY.at(hours),
                    RENEWABLES_OF_HOUR.at(hours));
        }
    }

    /** The logarithms of now over then, for the last day and the last hour. */
    private record LogRatios(double ofDay, double ofHour) {}

    private final History history;
    private final ZoneRules clock;
    private final int daysAgo;
    private final long knownUntilMs;
    private final LogRatios demand;
    private final LogRatios renewables;

    AnalogueDay(History history, Instant knownUntil, ZoneId zone, int daysAgo) {
        this.history = history;
        this.clock = zone.getRules();
        this.daysAgo = daysAgo;
        this.knownUntilMs = knownUntil.toEpochMilli();
        this.demand = logRatios(history::demandKw, byClockMs(knownUntilMs), 0);
        // At dawn and dusk one small yield over another says nothing, so both are padded.
        double typicalKw = history.renewableKw(knownUntilMs - 3 * DAY_MS, knownUntilMs);
        this.renewables = logRatios(history::renewableKw, bySunMs(knownUntilMs), typicalKw);
    }

    private interface Mean {
        double kw(long fromMs, long toMs);
    }

    private LogRatios logRatios(Mean mean, long thenMs, double typicalKw) {
        return new LogRatios(logRatio(mean, thenMs, 24, typicalKw / 10), logRatio(mean, thenMs, 1, typicalKw / 2));
    }

    /** Only hours known on both days count, or a gap would set a night against a whole day. */
    private double logRatio(Mean mean, long thenMs, int hours, double paddingKw) {
        double nowSum = 0;
        double thenSum = 0;
        for (long backMs = HOUR_MS; backMs <= hours * HOUR_MS; backMs += HOUR_MS) {
            double nowKw = knownMeanKw(mean, knownUntilMs - backMs, HOUR_MS);
            double thenKw = knownMeanKw(mean, thenMs - backMs, HOUR_MS);
            if (!Double.isNaN(nowKw + thenKw)) {
                nowSum += nowKw + paddingKw;
                thenSum += thenKw + paddingKw;
            }
        }
        double ratio = nowSum / thenSum;
        return Double.isNaN(ratio) ? 0 : Math.log(Math.max(1 / MAX_RATIO, Math.min(MAX_RATIO, ratio)));
    }

    double weight() {
        return Math.pow(0.5, daysAgo / HALF_LIFE_DAYS) * (daysAgo % 7 == 0 ? SAME_WEEKDAY_WEIGHT : 1);
    }

    /** The mean over a span of the future, or NaN if this day does not show it. */
    double demandKw(long startMs, long lengthMs, LeadWeights lead) {
        double growth = lead.demandOfDay() * demand.ofDay() + lead.demandOfHour() * (demand.ofHour() - demand.ofDay());
        return knownMeanKw(history::demandKw, byClockMs(startMs), lengthMs) * Math.exp(growth);
    }

    /** The mean over a span of the future, or NaN if this day does not show it. */
    double renewableKw(long startMs, long lengthMs, LeadWeights lead) {
        double growth = lead.renewablesOfHour() * renewables.ofHour()
                + (1 - lead.renewablesOfHour()) * lead.renewablesOfDay() * renewables.ofDay();
        return knownMeanKw(history::renewableKw, bySunMs(startMs), lengthMs) * Math.exp(growth);
    }

    private double knownMeanKw(Mean mean, long fromMs, long lengthMs) {
        return fromMs + lengthMs <= knownUntilMs ? mean.kw(fromMs, fromMs + lengthMs) : Double.NaN;
    }

    private long bySunMs(long timeMs) {
        return timeMs - daysAgo * DAY_MS;
    }

    private long byClockMs(long timeMs) {
        return bySunMs(timeMs) + offsetMs(timeMs) - offsetMs(bySunMs(timeMs));
    }

    private long offsetMs(long timeMs) {
        return 1_000L * clock.getOffset(Instant.ofEpochMilli(timeMs)).getTotalSeconds();
    }
}
