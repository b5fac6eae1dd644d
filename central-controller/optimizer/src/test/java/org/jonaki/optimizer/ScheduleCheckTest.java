package org.jonaki.optimizer;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jonaki.optimizer.TestDays.HOUR;
import static org.jonaki.optimizer.TestDays.QUARTER;
import static org.jonaki.optimizer.TestDays.START;
import static org.jonaki.optimizer.TestDays.at;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.DIESEL;
import static org.jonaki.optimizer.TestSites.LINE;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import java.util.List;
import java.util.Map;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleCheckTest {
    private static final Site SITE = site(
            BATTERY,
            line("outages: [03:00-04:00]"),
            diesel("min_run: 1h, min_rest: 1h, on_hours: [05:00-06:00], off_hours: [07:00-08:00]"));

    /** One hour with a demand of 10 kW. A genset at 0 kW rests. */
    private static List<Plan.Step> hour(
            Situation start, double gensetKw, double gridKw, double batteryKw, double shedKw, double spilledKw) {
        Map<Id, Double> gensets = gensetKw == 0 ? Map.of() : Map.of(DIESEL, gensetKw);
        var dispatch = new Dispatch(gensets, Map.of(LINE, gridKw), batteryKw, shedKw, spilledKw);
        return List.of(new Plan.Step(start.time(), HOUR, 10, 0, start.storedKwh(), dispatch));
    }

    private static void assertRejected(Situation start, List<Plan.Step> schedule, String fault) {
        assertThatThrownBy(() -> ScheduleCheck.check(SITE, start, schedule))
                .isInstanceOf(PlanRejectedException.class)
                .hasMessage(
                        "the plan was rejected: at " + start.time().atZone(UTC).toLocalDateTime() + " " + fault);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # time, stored, genset, grid, battery, shed, spilled
            00:00, 50,  0,   5,   4,  0,  0, power does not balance
            00:00, 50,  0, NaN,  10,  0,  0, power does not balance
            00:00, 50,  0,   0,  -1, 11,  0, more is shed than is demanded
            00:00, 50,  0,   9,   0,  0, -1, a negative power is spilled
            00:00, 99,  0,   0,  51,  0, 41, the battery is past its rating
            00:00, 29,  0,   0,  10,  0,  0, the battery is past its charge limits
            00:00, 14,  0,   9,   1,  0,  0, the battery is past its charge limits
            00:00, 95,  0,  16,  -6,  0,  0, the battery is past its charge limits
            00:00, 50,  0,  31, -21,  0,  0, line is past its limits
            03:00, 50,  0,  10,   0,  0,  0, line is used during an outage
            00:00, 50,  5,   5,   0,  0,  0, diesel is past its limits
            00:00, 50, 21,   0, -11,  0,  0, diesel is past its limits
            05:00, 50,  0,  10,   0,  0,  0, diesel rests in its on hours
            07:00, 50, 10,   0,   0,  0,  0, diesel runs in its off hours
            """)
    void namesTheLimitThatAStepBreaks(
            String time,
            double storedKwh,
            double gensetKw,
            double gridKw,
            double batteryKw,
            double shedKw,
            double spilledKw,
            String fault) {
        Situation start = Situation.at(at(time), storedKwh, 10, 0);

        assertRejected(start, hour(start, gensetKw, gridKw, batteryKw, shedKw, spilledKw), fault);
    }

    @Test
    void holdsAScheduleToTheStateInWhichItBegins() {
        Situation start = Situation.at(START, 50, 10, 0);
        List<Plan.Step> runs = hour(start, 10, 0, 0, 0, 0);

        assertRejected(start.withUnavailable(DIESEL), runs, "diesel runs though it is unavailable");
        assertRejected(start.withResting(DIESEL, QUARTER), runs, "diesel starts before its minimum rest is over");
        assertRejected(start.withFuel(DIESEL, 4.4), runs, "diesel burns more fuel than it has");
        assertRejected(Situation.at(START, 60, 10, 0), runs, "stored energy does not add up");
        assertRejected(
                start.withRunning(DIESEL, QUARTER),
                hour(start, 0, 10, 0, 0, 0),
                "diesel stops before its minimum run is over");
    }

    @Test
    void passesABatteryThatBeginsUnderItsFloorAndRises() {
        Situation start = Situation.at(START, 14, 10, 0);

        assertThatNoException().isThrownBy(() -> ScheduleCheck.check(SITE, start, hour(start, 12, 0, -2, 0, 0)));
    }
}
