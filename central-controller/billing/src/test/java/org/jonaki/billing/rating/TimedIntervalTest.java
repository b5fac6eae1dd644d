package org.jonaki.billing.rating;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimedIntervalTest {
    private static final Id SERIES = new Id("card");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            late, and believed            | 2026-04-01T12:15:00Z | false | 2026-06-01T00:00:00Z | 2026-04-01T12:15:00Z
            a Pi that woke in 1970        | 1970-01-01T00:15:00Z | true  | 2026-04-02T00:00:00Z | 2026-04-01T12:15:00Z
            a Pi that is days behind      | 2026-03-20T00:00:00Z | true  | 2026-04-02T00:00:00Z | 2026-04-01T12:15:00Z
            a time that is yet to come    | 2031-01-01T00:00:00Z | false | 2026-04-01T12:10:00Z | 2026-04-01T12:10:00Z
            a controller in 1970          | 1970-01-01T00:15:00Z | false | 1970-01-01T00:16:00Z | 2026-04-01T12:15:00Z
            the same, and a right CPU     | 2026-04-01T13:00:00Z | false | 1970-01-01T00:16:00Z | 2026-04-01T13:00:00Z
            a controller that's put right | 2026-03-01T00:00:00Z | false | 2026-03-01T00:00:01Z | 2026-03-01T00:00:00Z
            """)
    void afterOneThatEndedAtNoonOnTheFirstOfApril(
            String what, Instant end, boolean unsure, Instant now, Instant billedEnd) {
        Instant noon = Instant.parse("2026-04-01T12:00:00Z");
        TimedInterval before = TimedInterval.of(SERIES, interval(1, noon, false), Optional.empty(), noon);

        assertThat(TimedInterval.of(SERIES, interval(2, end, unsure), Optional.of(before), now)
                        .to())
                .isEqualTo(billedEnd);
    }

    @Test
    void aSpellYearsAheadDoesNotMisdateWhatComesAfterIt() {
        Instant wrong = Instant.parse("2037-01-01T00:00:00Z");
        Instant right = Instant.parse("2027-01-01T00:00:00Z");
        TimedInterval before = TimedInterval.of(SERIES, interval(1, wrong, false), Optional.empty(), wrong);

        assertThat(TimedInterval.of(SERIES, interval(2, right, false), Optional.of(before), right)
                        .to())
                .isEqualTo(right);
    }

    private static Interval interval(long number, Instant end, boolean unsure) {
        return new Interval(
                number,
                end,
                Duration.ofMinutes(15),
                new Interval.Energy(1, 0, 0, 1),
                unsure ? Set.of(Interval.Note.UNSURE_TIME) : Set.of());
    }
}
