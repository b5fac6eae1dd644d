package org.jonaki.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.operator.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the gensets are asked for besides dispatch, and what is said of them. */
class RosterTest {
    private static final String RUN = "min_run: 20min";

    @Test
    void likeGensetsTakeTurnsAcrossRestarts() {
        var village = new Bench("one", "two");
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
        var village = new Bench(Map.of(RUN, RUN + ", test_every: 6h"), "diesel");

        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isBetween(ofHours(9), ofMinutes(541));
        village.run(ofHours(2));
        assertThat(village.engine("diesel").isRunning()).isFalse();
        assertThat(village.engine("diesel").starts).isOne();
    }

    @Test
    void aServiceFallsDueByRunningHoursUntilItIsDone() {
        var village = new Bench(Map.of(RUN, RUN + ", service_every: 2h"), "diesel");
        village.ask(Action.RUN, "diesel");

        assertThat(village.runUntil(() -> village.alarms().contains("service-due.diesel")))
                .isBetween(ofHours(2), ofMinutes(121));
        village.ask(Action.SERVICED, "diesel");
        assertThat(village.alarms()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"thermal, 8", "electric, 0"})
    void aChpUnitTracksItsDemandAndTheBatteryTakesTheRest(String track, double batteryKw) {
        var village = new Bench(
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
        var village = new Bench("diesel");
        village.ask(Action.RUN, "diesel");
        village.runUntil(village.engine("diesel")::isRunning);

        // From 30 % to 95 % of 30 kW in 20 s, against a load of 20 kW.
        assertThat(village.limitKw("battery")).hasValue(11);
        assertThat(village.run(ofSeconds(10)).limitKw("battery").orElseThrow()).isCloseTo(1.25, within(0.2));
        assertThat(village.run(ofSeconds(10)).limitKw("battery").orElseThrow()).isCloseTo(-8.5, within(0.2));
    }

    @Test
    void oneStartsWhenTheInverterHasTooLittleInReserve() {
        var village = new Bench(Map.of("strategy: load-following", "reserve: 0.3"), "diesel");
        village.run(ofMinutes(1));
        assertThat(village.engine("diesel").starts).isZero();

        village.draw("heavy", 22);
        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isLessThan(ofSeconds(40));
    }

    @Test
    void oneThatAnOperatorHasStoppedStaysSoInAShortage() {
        var village = new Bench("diesel");
        village.ask(Action.STOP, "diesel");
        village.soc = 0.21;
        village.restartController();
        village.run(ofMinutes(30));
        assertThat(village.engine("diesel").starts).isZero();

        village.ask(Action.AUTO, "diesel");
        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isLessThan(ofSeconds(40));
    }

    @Test
    void aLockOutOutlastsARestartUntilItIsReset() {
        var village = new Bench("diesel");
        village.engine("diesel").fires = false;
        village.soc = 0.2;
        village.runUntil(() -> village.alarms().contains("genset-locked-out.diesel"));
        village.engine("diesel").fires = true;
        village.restartController();
        village.run(ofHours(1));
        assertThat(village.engine("diesel").starts).isEqualTo(3);

        village.ask(Action.RESET, "diesel");
        assertThat(village.runUntil(village.engine("diesel")::isRunning)).isLessThan(ofSeconds(40));
    }

    @Test
    void oneThatIgnoresItsStopRaisesAnAlarm() {
        var village = new Bench("diesel");
        village.engine("diesel").missesTheStop = true;

        assertThat(village.runUntil(() -> village.alarms().contains("genset-will-not-stop.diesel")))
                .isBetween(ofMinutes(25), ofMinutes(27));
    }

    @Test
    void oneWhoseStopConditionIsNeverMetRaisesAnAlarm() {
        var village = new Bench(Map.of("load-following", "cycle-charging"), "diesel");
        village.pace = new Pace(60);
        village.restartController();
        village.soc = 0.2;

        assertThat(village.runUntil(() -> village.alarms().contains("genset-long-run.diesel")))
                .isBetween(ofHours(24), ofHours(25));
    }
}
