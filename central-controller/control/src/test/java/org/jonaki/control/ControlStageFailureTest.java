package org.jonaki.control;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.control.ControlTestBench.HOUSE;
import static org.jonaki.control.ControlTestBench.PLANT;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each stage throws in turn, in every cycle, and the operator's stops must still reach the CPUs. */
class ControlStageFailureTest {
    private static final Order STOP_DIESEL = new Order.Run(new Id("diesel"), false);
    private static final Order OPEN_NORTH = new Order.Switch(new Id("north"), Order.Move.OPEN);

    private final ControlTestBench village = new ControlTestBench(
            Map.of("cpus:", "feeders: [{id: north, length_m: 100}]\ncpus:", "diesel]}", "diesel], breakers: [north]}"),
            "diesel");
    private final FakeGenset diesel = village.engine("diesel");

    @ParameterizedTest
    @EnumSource
    void raisesAnAlarmThatEndsWithTheFailure(StageName stage) {
        village.run(ofSeconds(5));
        village.failing.add(stage);
        village.run(ofSeconds(1));

        assertThat(village.alarms()).contains("stage-failed." + Spelling.word(stage));

        village.failing.clear();
        village.run(ofSeconds(1));

        assertThat(village.alarms()).noneMatch(id -> id.startsWith("stage-failed"));
    }

    @ParameterizedTest
    @EnumSource
    void anEmergencyStopGoesOutInTheSameCycle(StageName stage) {
        runTheGenset();
        failForAMinute(stage);

        village.request(OperatorAction.EMERGENCY_STOP, "");

        assertEmergencyStopIsLeased();
        assertThat(village.orders()).contains(STOP_DIESEL);
    }

    @ParameterizedTest
    @EnumSource
    void anEmergencyStopGoesOutIfTheStageHasNeverWorked(StageName stage) {
        failForAMinute(stage);

        village.request(OperatorAction.EMERGENCY_STOP, "");

        assertEmergencyStopIsLeased();
    }

    @Test
    void anEmergencyStopGoesOutIfEveryStageFails() {
        runTheGenset();
        failForAMinute(StageName.values());

        village.request(OperatorAction.EMERGENCY_STOP, "");

        assertEmergencyStopIsLeased();
        assertThat(village.orders()).contains(STOP_DIESEL);
    }

    @ParameterizedTest
    @EnumSource
    void aLockOutGoesOutInTheSameCycleAndIsRenewed(StageName stage) {
        village.run(ofSeconds(5));
        failForAMinute(stage);

        village.request(OperatorAction.LOCK_OUT, "north");

        assertThat(village.orders()).contains(OPEN_NORTH);

        village.sent.clear();
        village.run(ofMinutes(1));

        assertThat(village.sent)
                .filteredOn(lease -> lease.cpu().equals(PLANT))
                .hasSizeGreaterThan(3)
                .allMatch(lease -> lease.terms().orders().contains(OPEN_NORTH));
    }

    @ParameterizedTest
    @EnumSource
    void anOperatorsStopStopsAGensetThatTheVillageNeeds(StageName stage) {
        runTheGenset();
        village.run(ofMinutes(20));
        failForAMinute(stage);

        village.request(OperatorAction.STOP, "diesel");

        assertThat(village.runUntil(() -> !diesel.isRunning()))
                .as("10 s to unload")
                .isLessThan(ofSeconds(15));
        village.run(ofMinutes(10));
        assertThat(diesel.starts).isOne();
    }

    @Test
    void aFailureElsewhereDoesNotCutTheMinimumRunShort() {
        runTheGenset();
        village.failing.add(StageName.DISPATCH);

        village.request(OperatorAction.STOP, "diesel");

        assertThat(village.runUntil(() -> !diesel.isRunning())).isBetween(ofMinutes(19), ofMinutes(21));
    }

    @ParameterizedTest
    @EnumSource
    void everyRequestIsAnsweredAndOneThatIsAcceptedStands(StageName stage) {
        village.run(ofSeconds(5));
        village.failing.add(stage);
        village.requests.add(new OperatorRequest(
                OperatorAction.SHED, "heavy", OptionalDouble.empty(), Optional.empty(), "test", "a test"));

        village.request(OperatorAction.LOCK_OUT, "north");
        village.failing.clear();
        village.run(ofSeconds(2));

        boolean refused = stage == StageName.REQUESTS;
        assertThat(village.results).extracting(RequestResult::accepted).containsExactly(!refused, true);
        assertThat(village.results.get(0).text().is("request.stage-failed")).isEqualTo(refused);
        assertThat(village.shed().contains("heavy")).isEqualTo(!refused);
        assertThat(village.orders()).contains(OPEN_NORTH);
    }

    @Test
    void withNoStopInForceAFailedLeaseStageLeavesTheAgentsToTheirFallback() {
        village.run(ofSeconds(5));
        village.sent.clear();

        failForAMinute(StageName.LEASES);

        assertThat(village.sent).isEmpty();
    }

    @Test
    void aLeaseWithOnlyAStopKeepsTheOperatorsLimit() {
        village.run(ofSeconds(5));
        village.requests.add(new OperatorRequest(
                OperatorAction.LIMIT, "array", OptionalDouble.of(7), Optional.empty(), "test", "a test"));
        failForAMinute(StageName.LEASES);

        village.request(OperatorAction.LOCK_OUT, "north");

        assertThat(village.orders()).containsExactlyInAnyOrder(OPEN_NORTH, new Order.Limit(new Id("array"), 7_000));
    }

    @ParameterizedTest
    @EnumSource
    void aLockOutOutlastsARestart(StageName stage) {
        failForAMinute(stage);
        village.request(OperatorAction.LOCK_OUT, "north");

        village.failing.clear();
        village.restartController();
        village.activeLeases.clear();
        village.run(ofSeconds(10));

        assertThat(village.orders()).contains(OPEN_NORTH);
    }

    @Test
    void loadsAreStillShedWhileDispatchFails() {
        diesel.state = SourceState.FAULT;
        village.run(ofSeconds(5));
        village.soc = 0.25;

        failForAMinute(StageName.DISPATCH);

        assertThat(village.shed()).containsExactly("lighting", "fans", "heavy");
    }

    @Test
    void oldReadingsAreNotShownAsNew() {
        village.run(ofSeconds(5));

        failForAMinute(StageName.BALANCE);

        assertThat(village.snapshot.power().batterySoc()).isEmpty();
    }

    private void runTheGenset() {
        village.soc = 0.2;
        village.runUntil(diesel::isRunning);
    }

    /** That is longer than a lease lasts, and longer than a CPU may be silent. */
    private void failForAMinute(StageName... stages) {
        village.failing.addAll(List.of(stages));
        village.run(ofMinutes(1));
    }

    private void assertEmergencyStopIsLeased() {
        assertThat(village.activeLeases.get(PLANT).terms().stance()).isEqualTo(Lease.Stance.HALT);
        assertThat(village.activeLeases.get(HOUSE).terms().stance()).isEqualTo(Lease.Stance.HALT);
        assertThat(village.shed()).containsExactly("critical", "lighting", "fans", "heavy");
        assertThat(village.orders()).contains(OPEN_NORTH, new Order.Limit(new Id("array"), 0));
    }
}
