package org.jonaki.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.time.TimeScale;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.text.CodedText;
import org.junit.jupiter.api.Test;

/** How plans are asked for, and what happens when none comes. */
class PlanRefreshTest {
    private final ControlTestBench village = new ControlTestBench(Map.of("load-following", "predictive"), "diesel");
    private final FakeGenset diesel = village.engine("diesel");

    @Test
    void plansAtOnceAndThenEveryQuarterOfAnHour() {
        village.draw("heavy", 0);

        village.run(ofMinutes(1));
        assertThat(village.plansRequested).isOne();

        village.run(ofMinutes(30));
        assertThat(village.plansRequested).isEqualTo(3);
        assertThat(village.snapshot.dispatch().fallbackReason()).isEmpty();
    }

    @Test
    void plansAgainWhenAGensetTrips() {
        village.run(ofMinutes(1));

        diesel.state = SourceState.FAULT;

        assertThat(village.runUntil(() -> village.plansRequested == 2)).isEqualTo(ofSeconds(1));
    }

    @Test
    void ridesOutAFewLostPollsOfTheGensetButRationsOnceItStaysSilent() {
        village.soc = 0.3;
        village.run(ofSeconds(1));
        diesel.state = SourceState.UNKNOWN;

        assertThat(village.runUntil(() -> !village.shed().isEmpty())).isBetween(ofSeconds(30), ofSeconds(35));
    }

    @Test
    void shedsNothingWhileTheBatteryCanWaitForARestingGenset() {
        village.soc = 0.2;
        village.runUntil(diesel::isRunning);
        village.soc = 1;
        village.runUntil(() -> diesel.state == SourceState.STOPPED);
        village.run(ofMinutes(2));

        village.soc = 0.22;
        village.run(ofMinutes(1));
        assertThat(village.snapshot.dispatch().reason().english()).isEqualTo("diesel wanted, but not ready yet");

        village.runUntil(diesel::isRunning);
        assertThat(village.everShed()).isEmpty();
    }

    @Test
    void rationingNeverTakesACategoryWithinFiveMinutesOfItsReturn() {
        diesel.state = SourceState.FAULT;
        village.soc = 0.55;
        village.weather = () -> {};
        village.timeScale = new TimeScale(10);
        village.restartController();
        village.runUntil(() -> !village.shed().isEmpty());
        village.run(ofMinutes(10));

        village.soc = 1;
        village.draw("fans", 0);
        village.draw("lighting", 0);
        int shed = village.shed().size();
        village.runUntil(() -> village.shed().size() < shed);
        int restored = village.shed().size();
        village.soc = 0.4;
        village.draw("lighting", 4);

        assertThat(village.runUntil(() -> village.shed().size() > restored)).isGreaterThanOrEqualTo(ofMinutes(5));
    }

    @Test
    void aChargeThatDropsBelowTheFloorAtOnceGetsANewPlanAndAGenset() {
        village.soc = 0.5;
        village.run(ofMinutes(1));

        village.soc = 0.14;
        village.run(ofSeconds(5));
        assertThat(village.plansRequested).isGreaterThan(1);
        assertThat(diesel.starts).isOne();

        village.run(ofMinutes(10));
        assertThat(village.shed()).isEmpty();
        assertThat(village.limitKw("battery").orElseThrow()).isNotPositive();
        assertThat(village.snapshot.dispatch().fallbackReason()).isEmpty();
    }

    @Test
    void followsTheRulesAndSaysSoUntilPlanningWorksAgain() {
        village.planner = request -> Optional.of(new PlanResult.Failed(new IllegalStateException()));
        village.soc = 0.2;

        village.run(ofMinutes(10));
        assertThat(diesel.isRunning()).isTrue();
        assertThat(village.snapshot.dispatch().fallbackReason().map(CodedText::english))
                .hasValue("planning failed");
        assertThat(village.snapshot.dispatch().reason().english()).contains("cycle-charging", "planning failed");
        assertThat(village.plansRequested).isEqualTo(10);

        village.planner = request -> Optional.of(request.solve());
        village.run(ofMinutes(2));
        assertThat(village.snapshot.dispatch().fallbackReason()).isEmpty();
    }

    @Test
    void followsTheRulesWhenAPlanRunsLateAndAsksForNoSecondOne() {
        village.planner = request -> Optional.empty();

        assertThat(village.run(ofSeconds(1))
                        .runUntil(() ->
                                village.snapshot.dispatch().fallbackReason().isPresent()))
                .isBetween(ofSeconds(29), ofSeconds(31));
        village.run(ofHours(1));

        assertThat(village.snapshot.dispatch().reason().english()).contains("planning ran late");
        assertThat(village.plansRequested).isOne();
    }

    @Test
    void theSafeguardDoesNotWaitForAPlan() {
        village.planner = request -> Optional.empty();
        village.soc = 0.2;

        village.run(ofSeconds(3));

        assertThat(diesel.starts).isOne();
    }

    @Test
    void aClockThatJumpsToAnotherYearCostsOnePlan() {
        village.draw("heavy", 0);
        village.run(ofMinutes(1));

        village.time = Instant.EPOCH;
        village.run(ofMinutes(1));

        assertThat(village.plansRequested).isEqualTo(2);
        assertThat(village.snapshot.dispatch().fallbackReason()).isEmpty();
        assertThat(village.shed()).isEmpty();
    }

    @Test
    void rulesNeedNoPlan() {
        assertThat(new ControlTestBench("diesel").run(ofHours(1)).plansRequested)
                .isZero();
    }
}
