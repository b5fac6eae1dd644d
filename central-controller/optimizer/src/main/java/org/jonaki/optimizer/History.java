package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Five weeks of a site's demand and renewables, as means over quarters of an hour. Immutable, and of a fixed size.
 *
 * <p>Feed it demand before shedding and renewables before curtailment, or forecasts would learn the controller's own
 * cuts. Each quarter is filed under its own time, so a gap stays a gap, and a clock that is wrong for an hour costs
 * an hour of history.
 */
public final class History {
    private static final long QUARTER_MS = Duration.ofMinutes(15).toMillis();
    private static final int DAY_QUARTERS = 96;
    private static final int DAYS = 35;
    private static final double SAMPLE_S = 1;
    private static final History EMPTY = empty(new Quarter[DAY_QUARTERS]);

    /**
     * The means over a quarter of an hour: a history's plain data.
     *
     * @param seenS for how many seconds the samples stand
     */
    public record Quarter(Instant start, double seenS, double demandKw, double renewableKw) {
        public Quarter {
            if (!(seenS > 0 && Double.isFinite(seenS))) {
                throw new IllegalArgumentException("seenS is " + seenS + ", but must be above 0");
            }
            demandKw = Situation.nonNegative("demandKw", demandKw);
            renewableKw = Situation.nonNegative("renewableKw", renewableKw);
        }
    }

    /** A ring of days, of which a new sample copies only one. */
    private final @Nullable Quarter[][] days;

    private History(@Nullable Quarter[][] days) {
        this.days = days;
    }

    public static History empty() {
        return EMPTY;
    }

    private static History empty(@Nullable Quarter[] blankDay) {
        @Nullable Quarter[][] days = new Quarter[DAYS][];
        Arrays.fill(days, blankDay);
        return new History(days);
    }

    /** Restores what {@link #quarters} gave. */
    public static History of(List<Quarter> quarters) {
        History history = EMPTY;
        for (Quarter quarter : quarters) {
            history = history.adding(
                    number(quarter.start().toEpochMilli()), quarter.seenS(), quarter.demandKw(), quarter.renewableKw());
        }
        return history;
    }

    /** All that is known, oldest first: at most 3,360 quarters. */
    public List<Quarter> quarters() {
        return Stream.of(days)
                .flatMap(Stream::of)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparing(Quarter::start))
                .toList();
    }

    /** With one more reading, taken at any time. */
    public History with(Instant time, double demandKw, double renewableKw) {
        return adding(number(time.toEpochMilli()), SAMPLE_S, demandKw, renewableKw);
    }

    /** With the means over a span of up to a day. */
    public History with(Instant start, Duration length, double demandKw, double renewableKw) {
        if (length.toMillis() < 1 || length.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("the length is " + length + ", but must be from 1 ms to a day");
        }
        long fromMs = start.toEpochMilli();
        long toMs = fromMs + length.toMillis();
        History history = this;
        for (long number = number(fromMs); number * QUARTER_MS < toMs; number++) {
            history = history.adding(number, overlapMs(number, fromMs, toMs) / 1000.0, demandKw, renewableKw);
        }
        return history;
    }

    private History adding(long number, double seenS, double demandKw, double renewableKw) {
        var added = new Quarter(Instant.ofEpochMilli(number * QUARTER_MS), seenS, demandKw, renewableKw);
        Quarter old = quarter(number);
        if (old != null) {
            double part = seenS / (old.seenS() + seenS);
            added = new Quarter(
                    old.start(),
                    old.seenS() + seenS,
                    old.demandKw() + part * (added.demandKw() - old.demandKw()),
                    old.renewableKw() + part * (added.renewableKw() - old.renewableKw()));
        }
        @Nullable Quarter[][] copy = days.clone();
        copy[day(number)] = copy[day(number)].clone();
        copy[day(number)][Math.floorMod(number, DAY_QUARTERS)] = added;
        return new History(copy);
    }

    /** The mean over a span, or NaN if nothing of it is known. */
    double demandKw(long fromMs, long toMs) {
        return mean(fromMs, toMs, true);
    }

    /** The mean over a span, or NaN if nothing of it is known. */
    double renewableKw(long fromMs, long toMs) {
        return mean(fromMs, toMs, false);
    }

    private double mean(long fromMs, long toMs, boolean demand) {
        double sum = 0;
        double knownMs = 0;
        for (long number = number(fromMs); number * QUARTER_MS < toMs; number++) {
            Quarter quarter = quarter(number);
            if (quarter != null) {
                double ms = overlapMs(number, fromMs, toMs);
                sum += ms * (demand ? quarter.demandKw() : quarter.renewableKw());
                knownMs += ms;
            }
        }
        return sum / knownMs;
    }

    private @Nullable Quarter quarter(long number) {
        Quarter quarter = days[day(number)][Math.floorMod(number, DAY_QUARTERS)];
        return quarter != null && quarter.start().toEpochMilli() == number * QUARTER_MS ? quarter : null;
    }

    private static long number(long epochMs) {
        return Math.floorDiv(epochMs, QUARTER_MS);
    }

    private static int day(long number) {
        return Math.floorMod(Math.floorDiv(number, DAY_QUARTERS), DAYS);
    }

    private static double overlapMs(long number, long fromMs, long toMs) {
        return (double) (Math.min(toMs, (number + 1) * QUARTER_MS) - Math.max(fromMs, number * QUARTER_MS));
    }
}
