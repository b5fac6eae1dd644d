package org.jonaki.optimizer;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.optimizer.TestSites.DIESEL;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.model.site.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paris had a day of 23 hours on 31 March 2024, and one of 25 on 27 October. */
class ClockChangeTest {
    private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

    /** People keep to the clock, and the sun does not. */
    private static double demandKw(Instant time) {
        return LocalTime.ofInstant(time, PARIS).getHour() == 19 ? 15 : 5;
    }

    private static double sunKw(Instant time) {
        return LocalTime.ofInstant(time, UTC).getHour() == 11 ? 30 : 0;
    }

    /** The steps of that day, in a plan made the evening before. */
    private static List<Plan.Step> planned(LocalDate day, String... parts) {
        Instant start = day.minusDays(1).atTime(22, 0).atZone(PARIS).toInstant();
        History history = TestDays.history(start, ClockChangeTest::demandKw, ClockChangeTest::sunKw);
        Site site = site(Stream.concat(Stream.of("timezone: Europe/Paris", PV), Stream.of(parts))
                .toArray(String[]::new));
        return Plan.make(site, history, Situation.at(start, 0, 5, 0)).schedule().stream()
                .filter(step -> LocalDate.ofInstant(step.start(), PARIS).equals(day))
                .toList();
    }

    private static List<String> times(List<Plan.Step> steps, ZoneId zone, Predicate<Plan.Step> test) {
        return steps.stream()
                .filter(test)
                .map(step -> LocalTime.ofInstant(step.start(), zone).toString())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"2024-03-31, 23", "2024-04-03, 24", "2024-10-27, 25", "2024-10-30, 24"})
    void forecastsDemandByTheClockAndSunByTheSun(LocalDate day, int hours) {
        List<Plan.Step> steps = planned(day, line());

        assertThat(steps).hasSize(4 * hours);
        assertThat(times(steps, PARIS, step -> step.demandKw() > 6))
                .containsExactly("19:00", "19:15", "19:30", "19:45");
        assertThat(times(steps, UTC, step -> step.renewableKw() > 1))
                .containsExactly("11:00", "11:15", "11:30", "11:45");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-03-31", "2024-10-27"})
    void keepsTariffsAndTimetablesOnTheClock(LocalDate day) {
        List<Plan.Step> steps = planned(
                day, line("tariff: [{hours: [17:00-17:30], import_price: 9}]"), diesel("on_hours: [06:00-06:30]"));

        assertThat(times(steps, PARIS, step -> step.dispatch().runs(DIESEL)))
                .containsExactly("06:00", "06:15", "17:00", "17:15");
    }
}
