package org.jonaki.control.dispatch;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.ZonedDateTime;
import org.jonaki.optimizer.History;
import org.junit.jupiter.api.Test;

class SolarDayTest {
    private static final ZonedDateTime NOW = ZonedDateTime.parse("2026-06-02T00:00+06:00");

    @Test
    void isSixToSixOnTheVillagesClockWithoutHistory() {
        SolarDay daylight = SolarDay.of(History.empty(), 10, NOW);

        assertThat(daylight.height(NOW.withHour(12).toInstant())).isCloseTo(1, within(1e-6));
        assertThat(daylight.height(NOW.withHour(8).toInstant())).isCloseTo(0.5, within(1e-6));
        assertThat(daylight.height(NOW.withHour(19).toInstant())).isZero();
    }

    @Test
    void findsADayThatLiesAcrossMidnight() {
        Instant dusk = Instant.parse("2026-06-01T09:00:00Z");
        History history = History.empty().with(dusk, ofHours(10), 1, 0).with(dusk.plus(ofHours(10)), ofHours(14), 1, 3);

        SolarDay daylight = SolarDay.of(history, 10, NOW);

        assertThat(daylight.noonHour()).isCloseTo(2, within(1e-6));
        assertThat(daylight.lengthHours()).isEqualTo(14);
    }
}
