package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoursTest {
    private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

    /** The first of January 2024 was a Monday. */
    @ParameterizedTest
    @CsvSource({
        "22:00-06:00,         2024-01-01T21:59, false",
        "22:00-06:00,         2024-01-01T22:00, true",
        "22:00-06:00,         2024-01-01T05:59, true",
        "22:00-06:00,         2024-01-01T06:00, false",
        "00:00-24:00,         2024-01-07T23:59, true",
        "Mon–Fri 9:00 - 17:00, 2024-01-05T09:00, true",
        "mon-fri 09:00-17:00, 2024-01-06T09:00, false",
        "fri-mon 09:00-17:00, 2024-01-07T09:00, true",
        "sunday 23:00-01:00,  2024-01-01T00:30, true",
        "sunday 23:00-01:00,  2024-01-07T00:30, false"
    })
    void holdsItsStartAndNotItsEnd(String text, LocalDateTime time, boolean held) {
        assertThat(Hours.parse(text).contains(time.atZone(PARIS).toInstant(), PARIS))
                .isEqualTo(held);
    }

    @ParameterizedTest
    @CsvSource({
        "18:00-19:00,     2024-01-01T17:00:00+01:00, PT1H,   false",
        "18:00-19:00,     2024-01-01T17:00:01+01:00, PT1H,   true",
        "mon 00:00-01:00, 2024-01-07T23:30:00+01:00, PT31M,  true",
        "02:00-03:00,     2024-03-31T01:30:00+01:00, PT2H,   false",
        "03:00-04:00,     2024-03-31T01:30:00+01:00, PT31M,  true",
        "02:00-02:10,     2024-10-27T02:30:00+02:00, PT31M,  true",
        "03:00-04:00,     2024-10-27T02:30:00+02:00, PT90M,  false"
    })
    void followsTheClockThroughASpan(String text, Instant from, Duration length, boolean touched) {
        assertThat(Hours.parse(text).touches(from, length, PARIS)).isEqualTo(touched);
    }

    @ParameterizedTest
    @CsvSource({
        "6-9,             must be hours such as",
        "06:60-07:00,     must be hours such as",
        "06:00-06:00,     A whole day is 00:00-24:00",
        "24:00-00:00,     A whole day is 00:00-24:00",
        "22:00-24:30,     no time is later than 24:00",
        "wkd 06:00-07:00, a day is mon"
    })
    void saysWhatIsWrong(String text, String rule) {
        assertThatIllegalArgumentException().isThrownBy(() -> Hours.parse(text)).withMessageContaining(rule);
    }
}
