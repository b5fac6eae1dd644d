package org.jonaki.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Test;

class GensetSequenceTest {
    private final ControlTestBench village = new ControlTestBench("diesel");
    private final FakeGenset diesel = village.engine("diesel");

    @Test
    void restsWhileTheBatteryCarriesTheLoad() {
        village.run(ofHours(1));

        assertThat(diesel.starts).isZero();
    }

    @Test
    void startsBeforeTheBatteryReachesItsFloorAndNothingIsShed() {
        village.soc = 0.208;

        village.runUntil(diesel::isRunning);

        assertThat(village.snapshot.dispatch().reason().english()).startsWith("diesel on");
        assertThat(village.everShed()).isEmpty();
    }

    @Test
    void startsWhenTheLoadIsMoreThanTheInverterGives() {
        village.draw("heavy", 35);

        assertThat(village.runUntil(diesel::isRunning)).isLessThan(ofSeconds(40));
    }

    @Test
    void servesOutItsMinimumRunAtItsMinimumLoad() {
        startByLowBattery(diesel);
        village.soc = 0.8;

        village.run(ofMinutes(10));
        // 20 kW of load, less 30 % of 30 kW.
        assertThat(village.limitKw("battery")).hasValue(11);
        assertThat(village.runUntil(() -> !diesel.isRunning()))
                .as("the rest of its run, and 10 s to unload")
                .isBetween(ofSeconds(610), ofSeconds(615));
    }

    @Test
    void restsAfterItHasCooledDownEvenIfItIsWantedAgain() {
        startByLowBattery(diesel);
        village.soc = 0.8;
        village.runUntil(() -> diesel.state == SourceState.STOPPED);

        village.soc = 0.2;

        assertThat(village.runUntil(() -> diesel.starts == 2)).isBetween(ofSeconds(301), ofSeconds(305));
    }

    @Test
    void aStartConditionThatStaysLatchedStartsItOnce() {
        village.soc = 0.2;

        village.run(ofHours(3));

        assertThat(diesel.starts).isOne();
    }

    @Test
    void isLockedOutAfterThreeFailedStartsUntilSomeoneAttendsToIt() {
        diesel.canStart = false;
        village.soc = 0.2;

        village.run(ofHours(3));
        assertThat(diesel.starts).isEqualTo(3);
        assertThat(village.snapshot.gensets().get(0).lockedOut()).isTrue();

        diesel.canStart = true;
        diesel.state = SourceState.MANUAL;
        village.run(ofSeconds(5));
        diesel.state = SourceState.STOPPED;
        village.runUntil(diesel::isRunning);
    }

    @Test
    void aBlackStartTriesOneThatIsLockedOutAndOrderedToStopButNotInAnEmergency() {
        diesel.canStart = false;
        village.soc = 0.2;
        village.run(ofHours(3));
        diesel.canStart = true;
        village.request(OperatorAction.STOP, "diesel");

        village.request(OperatorAction.EMERGENCY_STOP, "");
        village.request(OperatorAction.BLACK_START, "");
        village.request(OperatorAction.RESUME, "");
        village.run(ofMinutes(20));
        assertThat(diesel.starts).isEqualTo(3);

        village.request(OperatorAction.BLACK_START, "");
        assertThat(village.runUntil(diesel::isRunning)).isLessThan(ofMinutes(5));
    }

    @Test
    void isNeverAskedToRunOutOfAuto() {
        diesel.state = SourceState.MANUAL;
        village.soc = 0.2;

        village.run(ofMinutes(10));

        assertThat(village.sent)
                .flatMap(lease -> lease.terms().orders())
                .doesNotContain(new Order.Run(new Id("diesel"), true));
    }

    @Test
    void isToldToStopWhenItTripsSoThatAResetStartsNothing() {
        startByLowBattery(diesel);

        diesel.state = SourceState.FAULT;
        village.run(ofSeconds(1));

        assertThat(village.orders()).contains(new Order.Run(new Id("diesel"), false));
    }

    @Test
    void aSilentBatteryIsWaitedForAndThenReplacedByTheGenset() {
        village.run(ofMinutes(1));

        village.batteryAnswers = false;

        assertThat(village.runUntil(() -> diesel.starts == 1)).isBetween(ofSeconds(30), ofSeconds(35));
    }

    @Test
    void aControllerThatRestartsKeepsARunningGensetRunning() {
        startByLowBattery(diesel);

        village.restartController();
        village.run(ofMinutes(1));

        assertThat(diesel.isRunning()).isTrue();
        assertThat(diesel.starts).isOne();
    }

    @Test
    void aStartThatTheAgentBeganAsTheControllerTookOverIsSeenThrough() {
        village.run(ofSeconds(2));
        assertThat(village.orders()).isEmpty();

        diesel.runRequested = true;
        village.runUntil(diesel::isRunning);

        assertThat(village.runUntil(() -> !diesel.isRunning())).isBetween(ofMinutes(20), ofMinutes(21));
    }

    @Test
    void oneThatComesOnLoadAfterItsStartWasGivenUpGetsItsMinimumRun() {
        diesel.canStart = false;
        village.soc = 0.2;
        village.runUntil(() -> diesel.starts == 1);
        diesel.ignoresStop = true;
        village.runUntil(() -> village.orders().anyMatch(new Order.Run(new Id("diesel"), false)::equals));

        diesel.canStart = true;
        village.run(ofSeconds(5));
        diesel.ignoresStop = false;
        village.soc = 0.8;

        assertThat(village.runUntil(() -> !diesel.isRunning())).isBetween(ofMinutes(19), ofMinutes(21));
    }

    @Test
    void keepsItsOffHoursEvenInAShortage() {
        var quiet =
                new ControlTestBench(Map.of("min_rest: 5min", "min_rest: 5min, off_hours: [00:00-02:00]"), "diesel");
        quiet.soc = 0.2;

        quiet.run(ofMinutes(1));
        assertThat(quiet.shed()).containsExactly("lighting", "fans", "heavy");

        assertThat(quiet.runUntil(() -> quiet.engine("diesel").starts == 1)).isBetween(ofMinutes(119), ofMinutes(120));
    }

    @Test
    void theNextOneStartsWhenOneTrips() {
        var two = new ControlTestBench("first", "second");
        two.soc = 0.2;
        two.runUntil(() -> two.engines.values().stream().anyMatch(FakeGenset::isRunning));
        two.run(ofMinutes(5));
        assertThat(two.engines.values()).filteredOn(FakeGenset::isRunning).hasSize(1);

        two.engines.values().stream().filter(FakeGenset::isRunning).forEach(engine -> engine.state = SourceState.FAULT);

        assertThat(two.runUntil(() -> two.engines.values().stream().anyMatch(FakeGenset::isRunning)))
                .isLessThan(ofSeconds(35));
    }

    private void startByLowBattery(FakeGenset engine) {
        village.soc = 0.2;
        village.runUntil(engine::isRunning);
    }
}
