package org.jonaki.billing.rating;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;

/**
 * A meter interval with the span of time that it is billed in, which differs from the CPU's own if a clock was wrong.
 *
 * @param from with {@code to}, the span over which its energy is spread
 * @param retimed whether the CPU's time was not plausible, and was replaced
 * @param steady whether all its energy was used within its length, so that it counts towards peak demand
 */
public record TimedInterval(Id series, Interval interval, Instant from, Instant to, boolean retimed, boolean steady) {
    private static final Duration CLOCK_TOLERANCE = Duration.ofHours(1);
    private static final Duration MAX_LENGTH = Duration.ofDays(35);

    /** An agent keeps no interval for longer. */
    private static final Duration MAX_AGE = Duration.ofDays(400);

    /** No village ran before this. A clock that goes back past it has been reset, not corrected. */
    private static final Instant EARLIEST_REAL_TIME = Instant.parse("2026-01-01T00:00:00Z");

    private static final Duration MIN_LENGTH_FOR_DEMAND = Duration.ofMinutes(5);

    /** Two megawatts for a day. No real meter counts more, and more could overflow the sums. */
    public static final long MAX_PLAUSIBLE_WH = 50_000_000;

    /** {@code previous} is the CPU's last interval, and {@code now} the controller's time. */
    public static TimedInterval of(Id series, Interval interval, Optional<TimedInterval> previous, Instant now) {
        Duration length = Collections.min(List.of(interval.length(), MAX_LENGTH));
        Instant to = billedEnd(interval, length, previous, now);
        Optional<TimedInterval> adjoining =
                previous.filter(last -> last.series.equals(series) && last.interval.number() + 1 == interval.number());
        boolean restart = interval.notes().contains(Interval.Note.RESTART);
        Instant from = adjoining
                .map(TimedInterval::to)
                .filter(last -> restart && last.isBefore(to) && last.isAfter(to.minus(MAX_LENGTH)))
                .orElse(to.minus(length));
        boolean afterSilence =
                adjoining.stream().anyMatch(last -> last.interval.notes().contains(Interval.Note.SILENT));
        boolean steady = !restart && !afterSilence && length.compareTo(MIN_LENGTH_FOR_DEMAND) >= 0;
        return new TimedInterval(series, interval, from, to, !to.equals(interval.end()), steady);
    }

    public boolean isPlausible() {
        Interval.Energy energy = interval.energy();
        return Math.max(Math.max(energy.importWh(), energy.exportWh()), Math.max(energy.generationWh(), energy.useWh()))
                <= MAX_PLAUSIBLE_WH;
    }

    /** The day on which most of it fell. */
    public LocalDate day(ZoneId zone) {
        return LocalDate.ofInstant(from.plus(Duration.between(from, to).dividedBy(2)), zone);
    }

    private static Instant billedEnd(
            Interval interval, Duration length, Optional<TimedInterval> previous, Instant now) {
        Instant end = interval.end();
        Optional<Instant> expectedEnd = previous.map(last -> last.to.plus(length));
        if (expectedEnd.isPresent()
                && now.isBefore(EARLIEST_REAL_TIME)
                && now.isBefore(expectedEnd.get().minus(MAX_LENGTH))) {
            // The controller's own clock is the wrong one, and the CPU may have taken its time.
            return Duration.between(expectedEnd.get(), end).abs().compareTo(MAX_LENGTH) <= 0 ? end : expectedEnd.get();
        }
        boolean behind = interval.notes().contains(Interval.Note.UNSURE_TIME)
                && expectedEnd.stream().anyMatch(next -> end.isBefore(next.minus(CLOCK_TOLERANCE)));
        if (behind || end.isAfter(now.plus(CLOCK_TOLERANCE)) || end.isBefore(now.minus(MAX_AGE))) {
            return expectedEnd
                    .filter(next -> next.isBefore(now) && next.isAfter(now.minus(MAX_AGE)))
                    .orElse(now);
        }
        return end;
    }
}
