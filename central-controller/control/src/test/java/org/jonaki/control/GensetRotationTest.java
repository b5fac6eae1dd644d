package org.jonaki.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.time.TimeScale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the gensets are asked for besides dispatch, and what is said of them. */
class GensetRotationTest {
    private static final String RUN = "min_run: 20min";

    @Test
    void likeGensetsTakeTurnsAcrossRestarts() {
        var village = new ControlTestBench("one", "two");
        for (int evening = 0; evening < 4; evening++) {
            village.soc = 0.2;
            village.run(ofMinutes(2));
            village.soc = 0.8;
            village.run(ofMinutes(30));
            village.restartController();
        }

        assertThat(List.of(village.engine("one").starts, village.engine("two").starts))
                .containsExactly(2, 2);
    }

    @Test
    void anIdleGensetGetsOneTestRunByDay() {
        var village = new ControlTestBench(Map.of(RUN, RUN + ", test_every: 6h"), "diesel");

        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isBetween(ofHours(9), ofMinutes(541));
        village.run(ofHours(2));
        assertThat(village.engine("diesel").isRunning()).isFalse();
        assertThat(village.engine("diesel").starts).isOne();
    }

    @Test
    void aServiceFallsDueByRunningHoursUntilItIsDone() {
        var village = new ControlTestBench(Map.of(RUN, RUN + ", service_every: 2h"), "diesel");
        village.request(OperatorAction.RUN, "diesel");

        assertThat(village.runUntil(() -> village.alarms().contains("service-due.diesel")))
                .isBetween(ofHours(2), ofMinutes(121));
        village.request(OperatorAction.SERVICED, "diesel");
        assertThat(village.alarms()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"thermal, 8", "electric, 0"})
    void aChpUnitTracksItsDemandAndTheBatteryTakesTheRest(String track, double batteryKw) {
        var village = new ControlTestBench(
                Map.of(
                        RUN,
                        RUN + ", chp: {track: " + track
                                + ", heat_per_kwh: 1.5, heat_demand: [{hours: [00:00-01:00], kw: 18}]}"),
                "chp");

        village.run(ofMinutes(5));

        // 18 kW of heat come with 12 kW of the 20 that are drawn.
        assertThat(village.limitKw("battery")).hasValue(batteryKw);
        village.run(ofHours(1));
        assertThat(village.engine("chp").isRunning()).isEqualTo(track.equals("electric"));
    }

    @Test
    void theLoadOfAGensetRisesInARamp() {
        var village = new ControlTestBench("diesel");
        village.request(OperatorAction.RUN, "diesel");
        village.runUntil(village.engine("diesel")::isRunning);

        // From 30 % to 95 % of 30 kW in 20 s, against a load of 20 kW.
        assertThat(village.limitKw("battery")).hasValue(11);
        assertThat(village.run(ofSeconds(10)).limitKw("battery").orElseThrow()).isCloseTo(1.25, within(0.2));
        assertThat(village.run(ofSeconds(10)).limitKw("battery").orElseThrow()).isCloseTo(-8.5, within(0.2));
    }

    @Test
    void oneStartsWhenTheInverterHasTooLittleInReserve() {
        var village = new ControlTestBench(Map.of("strategy: load-following", "reserve: 0.3"), "diesel");
        village.run(ofMinutes(1));
        assertThat(village.engine("diesel").starts).isZero();

        village.draw("heavy", 22);
        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isLessThan(ofSeconds(40));
    }

    @Test
    void oneThatAnOperatorHasStoppedStaysSoInAShortage() {
        var village = new ControlTestBench("diesel");
        village.request(OperatorAction.STOP, "diesel");
        village.soc = 0.21;
        village.restartController();
        village.run(ofMinutes(30));
        assertThat(village.engine("diesel").starts).isZero();

        village.request(OperatorAction.AUTO, "diesel");
        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isLessThan(ofSeconds(40));
    }

    @Test
    void aLockOutOutlastsARestartUntilItIsReset() {
        var village = new ControlTestBench("diesel");
        village.engine("diesel").canStart = false;
        village.soc = 0.2;
        village.runUntil(() -> village.alarms().contains("genset-locked-out.diesel"));
        village.engine("diesel").canStart = true;
        village.restartController();
        village.run(ofHours(1));
        assertThat(village.engine("diesel").starts).isEqualTo(3);

        village.request(OperatorAction.RESET, "diesel");
        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isLessThan(ofSeconds(40));
    }

    @Test
    void oneThatIgnoresItsStopRaisesAnAlarm() {
        var village = new ControlTestBench("diesel");
        village.engine("diesel").ignoresStop = true;

        assertThat(village.runUntil(() -> village.alarms().contains("genset-will-not-stop.diesel")))
                .isBetween(ofMinutes(25), ofMinutes(27));
    }

    @Test
    void oneWhoseStopConditionIsNeverMetRaisesAnAlarm() {
        var village = new ControlTestBench(Map.of("load-following", "cycle-charging"), "diesel");
        village.timeScale = new TimeScale(60);
        village.restartController();
        village.soc = 0.2;

        assertThat(village.runUntil(() -> village.alarms().contains("genset-long-run.diesel")))
                .isBetween(ofHours(24), ofHours(25));
    }
}
