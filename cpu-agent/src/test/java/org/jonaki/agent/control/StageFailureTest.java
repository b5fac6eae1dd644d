package org.jonaki.agent.control;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.agent.control.AgentBench.BATTERY;
import static org.jonaki.agent.control.AgentBench.CRITICAL;
import static org.jonaki.agent.control.AgentBench.GENSET;
import static org.jonaki.agent.control.AgentBench.HEAVY;
import static org.jonaki.agent.control.AgentBench.SPARE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each stage throws in turn, at a power house that has work for all of them. */
class StageFailureTest {
    private static final Id ROOF = new Id("roof");
    private static final Id NORTH = new Id("north");
    private static final int CLOSE = 1;
    private static final int FEEDBACK = 2;
    private static final int FORM = 3;
    private static final int RESET_BUTTON = 5;
    private static final int START_SPARE = 6;
    private static final int RAISE_HZ = 10;
    private static final int CLOSE_NORTH = 14;
    private static final int OPEN_NORTH = 15;
    private static final int NORTH_CLOSED = 16;

    private final AgentBench cpu = new AgentBench(AgentConfigs.of("""
            meter: {profile: eastron-sdm230, LINE, unit: 1}
            line_meter: {profile: eastron-sdm230, LINE, unit: 2}
            forms_grid: true
            sources:
              - {id: battery, kind: battery, profile: sunspec, LINE, unit: 3, rated_kw: 50,
                 trim: {raise_hz: 10, lower_hz: 11, raise_v: 12, lower_v: 13, hz_per_s: 0.1, v_per_s: 1}}
              - {id: diesel, kind: genset, profile: deep-sea-gencomm, LINE, unit: 4, rated_kw: 30}
              - {id: spare, kind: genset, profile: two-wire-genset, LINE, unit: 5, rated_kw: 30, start: 6}
              - {id: roof, kind: pv, profile: sunspec, LINE, unit: 6, rated_kw: 2}
            relays: [{category: critical, pin: 20}, {category: heavy, pin: 21, min_off: 1s}]
            contactor: {close: 1, feedback: 2, form: 3, energise: 4, reset: 5}
            breakers:
              - {id: north, kind: feeder, close: 14, open: 15, closed: 16, tripped: 17, meter: {profile: eastron-sdm630, LINE, unit: 7}}
            led: 9
            """), Map.of(FEEDBACK, true, NORTH_CLOSED, true));

    private final List<RuntimeException> failures = new ArrayList<>();

    static Set<Id> stages() {
        return new StageFailureTest().cpu.control.stages.keySet();
    }

    @BeforeEach
    void runBothGensets() {
        supplyIs(230);
        cpu.sourcesRead(0.5, 0, SourceState.RUNNING, 10);
        cpu.reads(ROOF, 230, 50, 1_000);
        cpu.reads(SPARE, 230, 50, 10_000);
        cpu.deliver();
        cpu.deliver(cpu.order(false, new Order.Run(GENSET, true), new Order.Run(SPARE, true)));
        assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(FORM), cpu.isOn(START_SPARE)))
                .containsOnly(true);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void itRaisesAnAlarmAndSwitchesNothingOff(Id stage) {
        Runnable repair = breakStage(stage);
        cpu.run(ofSeconds(5));

        assertThat(cpu.alarms()).containsExactly("stage-failed (" + stage + ")");
        assertThat(failures).singleElement().extracting(Throwable::getMessage).isEqualTo("broken");
        assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(FORM), cpu.isOn(START_SPARE)))
                .containsOnly(true);
        assertThat(cpu.outputs.shed()).isEmpty();

        repair.run();
        assertThat(cpu.runUntil(() -> cpu.alarms().isEmpty())).isEqualTo(ofMinutes(1));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void anEmergencyStopGoesOutInTheSameCycleAndHolds(Id stage) {
        breakStage(stage);
        cpu.run(ofMinutes(2));

        cpu.deliver(emergencyStop());
        assertThatAllIsStopped();
        cpu.run(ofMinutes(10));
        assertThatAllIsStopped();
    }

    @ParameterizedTest
    @MethodSource("stages")
    void anOperatorsLockOutOpensTheContactorAndTheBreakerInTheSameCycle(Id stage) {
        breakStage(stage);

        cpu.deliver(lease(Lease.Stance.ISOLATE, Set.of(), new Order.Switch(NORTH, Order.Move.OPEN)));

        assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(FORM), cpu.isOn(OPEN_NORTH)))
                .containsExactly(false, false, true);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void bothKindsOfGensetStopInTheSameCycle(Id stage) {
        breakStage(stage);

        cpu.deliver(cpu.order(false, new Order.Run(GENSET, false), new Order.Run(SPARE, false)));

        assertThat(cpu.outputs.orders()).contains(new Order.Run(GENSET, false));
        assertThat(cpu.isOn(START_SPARE)).isFalse();
    }

    @ParameterizedTest
    @MethodSource("stages")
    void overVoltageTripsOnTimeAndTheRelaysBackUpAWeldedContactor(Id stage) {
        breakStage(stage);
        supplyIs(300);
        cpu.deliver();

        cpu.run(ofSeconds(2));
        assertThat(cpu.isOn(CLOSE)).isFalse();
        assertThat(cpu.outputs.orders()).contains(new Order.Limit(ROOF, 0));
        cpu.run(ofSeconds(1));
        assertThat(cpu.outputs.shed()).containsExactlyInAnyOrder(CRITICAL, HEAVY);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aContactorThatIsLockedOutStaysOpen(Id stage) {
        lockOut();
        breakStage(stage);

        cpu.beforeEachCycle =
                () -> assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(FORM))).containsOnly(false);
        cpu.run(ofMinutes(5));

        assertThat(cpu.lastReport().local().connection()).hasValue(ConnectionState.LOCKED_OUT);
        assertThat(cpu.control.contactorFaults()).isEqualTo(4);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aResetByCommandIsNotLost(Id stage) {
        resetWhileBroken(stage, () -> cpu.reset = true);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aResetByButtonIsNotLost(Id stage) {
        resetWhileBroken(stage, () -> cpu.inputs.put(RESET_BUTTON, true));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void anOrderToStartIsNotLost(Id stage) {
        cpu.deliver(cpu.order(false, new Order.Run(GENSET, false), new Order.Run(SPARE, false)));
        Runnable repair = breakStage(stage);
        cpu.deliver(cpu.order(false, new Order.Run(GENSET, true), new Order.Run(SPARE, true)));

        repair.run();
        cpu.deliver();

        assertThat(cpu.outputs.orders()).contains(new Order.Run(GENSET, true));
        assertThat(cpu.isOn(START_SPARE)).isTrue();
    }

    @Test
    void noContactThatMovesSomethingIsLeftClosed() {
        cpu.inputs.put(NORTH_CLOSED, false);
        cpu.deliver(cpu.order(false, new Order.Switch(NORTH, Order.Move.RESET)));
        cpu.deliver(cpu.order(false, new Order.Switch(NORTH, Order.Move.ENERGISE), new Order.Trim(BATTERY, 1, 0)));
        assertThat(List.of(cpu.isOn(CLOSE_NORTH), cpu.isOn(RAISE_HZ))).containsOnly(true);

        stages().forEach(this::breakStage);
        cpu.deliver();

        assertThat(List.of(cpu.isOn(CLOSE_NORTH), cpu.isOn(RAISE_HZ))).containsOnly(false);
    }

    @Test
    void anEmergencyStopGoesOutWhenEveryStageThrows() {
        stages().forEach(this::breakStage);
        cpu.run(ofMinutes(2));

        cpu.deliver(emergencyStop());

        assertThatAllIsStopped();
    }

    @Test
    void aFailSafeThatThrowsTooDoesNotHoldBackTheOtherStages() {
        cpu.onStageFailure = failures::add;
        cpu.control.stages.put(new Id("two-wire-gensets"), new Broken(new Broken((image, decisions) -> {})));

        cpu.deliver(emergencyStop());

        assertThatAllIsStopped();
    }

    private void resetWhileBroken(Id stage, Runnable request) {
        lockOut();
        Runnable repair = breakStage(stage);
        request.run();
        cpu.deliver();
        cpu.inputs.put(RESET_BUTTON, false);
        cpu.run(ofSeconds(5));

        repair.run();
        cpu.deliver();

        assertThat(cpu.lastReport().local().connection()).hasValue(ConnectionState.ISLANDED);
    }

    private void lockOut() {
        cpu.inputs.put(FEEDBACK, false);
        cpu.boot(new RetainedState(Optional.of(PinSet.NONE), 4));
        cpu.deliver();
    }

    private Lease emergencyStop() {
        return lease(
                Lease.Stance.HALT,
                Set.of(CRITICAL, HEAVY),
                new Order.Run(GENSET, false),
                new Order.Run(SPARE, false),
                new Order.Limit(ROOF, 0),
                new Order.Switch(NORTH, Order.Move.OPEN));
    }

    private void assertThatAllIsStopped() {
        assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(FORM), cpu.isOn(START_SPARE), cpu.isOn(20), cpu.isOn(21)))
                .containsOnly(false);
        assertThat(cpu.isOn(OPEN_NORTH)).isTrue();
        assertThat(cpu.outputs.orders()).contains(new Order.Run(GENSET, false), new Order.Limit(ROOF, 0));
    }

    private Lease lease(Lease.Stance stance, Set<Id> shed, Order... orders) {
        return cpu.lease(2, 1, new Lease.Terms(ofSeconds(40), ofSeconds(1), shed, List.of(orders), stance));
    }

    private void supplyIs(double volts) {
        Stream.of(DeviceConfig.METER, DeviceConfig.LINE_METER, NORTH).forEach(meter -> cpu.reads(meter, volts, 50, 0));
    }

    /** Returns what repairs it. */
    private Runnable breakStage(Id id) {
        cpu.onStageFailure = failures::add;
        AgentStage sound = requireNonNull(cpu.control.stages.get(id));
        cpu.control.stages.put(id, new Broken(sound::failSafe));
        return () -> cpu.control.stages.put(id, sound);
    }

    private record Broken(AgentStage onFailure) implements AgentStage {
        @Override
        public void run(ProcessImage image, AgentDecisions decisions) {
            throw new IllegalStateException("broken");
        }

        @Override
        public void failSafe(ProcessImage image, AgentDecisions decisions) {
            onFailure.run(image, decisions);
        }
    }
}
