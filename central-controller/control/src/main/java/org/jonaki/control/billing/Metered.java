package org.jonaki.control.billing;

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
 * A meter interval, placed in time.
 *
 * @param from with {@code to}, the span over which its energy is spread
 * @param retimed whether its own time could not be believed
 * @param steady whether its energy was all used within its length, so that it tells the power
 */
public record Metered(Id series, Interval interval, Instant from, Instant to, boolean retimed, boolean steady) {
    private static final Duration SLACK = Duration.ofHours(1);
    private static final Duration LONGEST = Duration.ofDays(35);

    /** An agent keeps no interval for longer. */
    private static final Duration OLDEST = Duration.ofDays(400);

    /** No real village has run before this, so a clock that goes back past it has started afresh, and not been put right. */
    private static final Instant FIRST_USE = Instant.parse("2026-01-01T00:00:00Z");

    private static final Duration LEAST_FOR_POWER = Duration.ofMinutes(5);

    /** Two megawatts for a day. More is no meter's figure, and would overflow the books. */
    public static final long MOST_WH = 50_000_000;

    /** {@code before} is the one that this CPU metered last, and {@code now} the controller's time. */
    public static Metered of(Id series, Interval interval, Optional<Metered> before, Instant now) {
        Duration length = Collections.min(List.of(interval.length(), LONGEST));
        Instant to = end(interval, length, before, now);
        Optional<Metered> adjoining =
                before.filter(last -> last.series.equals(series) && last.interval.number() + 1 == interval.number());
        boolean restart = interval.notes().contains(Interval.Note.RESTART);
        Instant from = adjoining
                .map(Metered::to)
                .filter(last -> restart && last.isBefore(to) && last.isAfter(to.minus(LONGEST)))
                .orElse(to.minus(length));
        boolean catchingUp = restart
                || adjoining
                        .filter(last -> last.interval.notes().contains(Interval.Note.SILENT))
                        .isPresent();
        return new Metered(
                series,
                interval,
                from,
                to,
                !to.equals(interval.end()),
                !catchingUp && length.compareTo(LEAST_FOR_POWER) >= 0);
    }

    public boolean isPlausible() {
        Interval.Energy energy = interval.energy();
        return Math.max(Math.max(energy.importWh(), energy.exportWh()), Math.max(energy.generationWh(), energy.useWh()))
                <= MOST_WH;
    }

    /** The day on which most of it fell. */
    public LocalDate day(ZoneId zone) {
        return LocalDate.ofInstant(from.plus(Duration.between(from, to).dividedBy(2)), zone);
    }

    private static Instant end(Interval interval, Duration length, Optional<Metered> before, Instant now) {
        Instant end = interval.end();
        Optional<Instant> following = before.map(last -> last.to.plus(length));
        if (following.isPresent()
                && now.isBefore(FIRST_USE)
                && now.isBefore(following.get().minus(LONGEST))) {
            // The controller's own clock is the wrong one, and the CPU may have taken its time.
            return Duration.between(following.get(), end).abs().compareTo(LONGEST) <= 0 ? end : following.get();
        }
        boolean behind = interval.notes().contains(Interval.Note.UNSURE_TIME)
                && following.filter(next -> end.isBefore(next.minus(SLACK))).isPresent();
        if (behind || end.isAfter(now.plus(SLACK)) || end.isBefore(now.minus(OLDEST))) {
            return following
                    .filter(next -> next.isBefore(now) && next.isAfter(now.minus(OLDEST)))
                    .orElse(now);
        }
        return end;
    }
}
