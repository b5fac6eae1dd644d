package org.jonaki.agent.control;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A house with a battery behind its contactor. The test is the line, the contactor and the meters. */
class ContactorControlTest {
    private static final int CLOSE = 1;
    private static final int FEEDBACK = 2;
    private static final int FORM = 3;
    private static final int PERMIT = 4;
    private static final int ENERGISE = 5;
    private static final int RAISE_HZ = 6;
    private static final int LOWER_HZ = 7;
    private static final int RAISE_V = 8;
    private static final int LINE_DEAD = 10;

    private static final String TRIM = ", sync_permit: 4, trim: {raise_hz: 6, lower_hz: 7, raise_v: 8, lower_v: 9}";

    private AgentBench cpu;
    private double lineV = 230;
    private double lineHz = 50;
    private double ownHz = 50;
    private double ownV = 230;
    private boolean closed = true;
    private boolean shorted;
    private boolean welded;
    private boolean inStep;
    private boolean lineMeterSilent;
    private boolean sourceIgnoresForm;
    private boolean latched;
    private int closings;

    @Test
    void opensOnADeadLineBeforeItsOwnSourceMayLeadAndServesItsOwnHouse() {
        wire("");
        cpu.deliver(cpu.lease(1, 1, AgentBench.HEAVY));
        assertThat(cpu.outputs.orders()).containsExactly(new Order.Limit(AgentBench.BATTERY, 0));

        lineV = 0;
        cpu.deliver();
        assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(FORM))).containsOnly(false);

        assertThat(cpu.runUntil(() -> cpu.isOn(FORM))).isLessThan(ofSeconds(3));
        assertThat(state()).isEqualTo(ConnectionState.ISLANDED);
        cpu.run(ofSeconds(30));
        assertThat(cpu.outputs.shed())
                .as("the village's shortage is not its own")
                .isEmpty();
        assertThat(cpu.outputs.orders()).isEmpty();
    }

    @Test
    void neverLetsItsSourceLeadThroughAWeldedContactor() {
        wire("");
        welded = true;
        lineV = 0;

        IntStream.range(0, 500).forEach(step -> {
            cpu.run(ofMillis(200));
            assertThat(cpu.isOn(FORM)).isFalse();
        });
        assertThat(cpu.alarms()).containsExactly("contactor-stuck (contactor)");
    }

    @Test
    void withNoSyncCheckItBreaksBeforeItMakes() {
        islandAndRestoreTheLine("");

        assertThat(cpu.runUntil(() -> !cpu.isOn(FORM))).isBetween(ofSeconds(60), ofSeconds(121));
        assertThat(cpu.runUntil(() -> cpu.isOn(CLOSE))).isBetween(ofSeconds(2), ofSeconds(3));
        cpu.run(ofSeconds(1));
        assertThat(state()).isEqualTo(ConnectionState.CONNECTED);
    }

    @Test
    void neverClosesWhileItsHouseStaysLive() {
        islandAndRestoreTheLine("");
        sourceIgnoresForm = true;

        cpu.run(ofMinutes(20));

        assertThat(closings).isZero();
        assertThat(cpu.alarms()).containsExactly("cannot-rejoin (contactor)");
    }

    @Test
    void trimsToTheLineAndPermitsButLeavesTheLastWordToTheRelayAndThenGivesTheTrimBack() {
        lineHz = 51.8;
        islandAndRestoreTheLine(TRIM);
        ownV = 205;

        cpu.runUntil(() -> cpu.isOn(RAISE_HZ) && cpu.isOn(RAISE_V));
        cpu.runUntil(() -> cpu.isOn(PERMIT));
        assertThat(ownHz).isCloseTo(51.8, within(0.3));
        cpu.run(ofSeconds(30));
        assertThat(ownHz).isCloseTo(51.9, within(0.08));
        assertThat(ownV).isCloseTo(230, within(8.0));
        assertThat(List.of(cpu.isOn(CLOSE), closed)).containsOnly(false);

        inStep = true;
        cpu.run(ofMillis(200));
        assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(PERMIT), cpu.isOn(FORM))).containsExactly(true, false, false);
        cpu.run(ofMinutes(1));
        assertThat(ownHz).isCloseTo(50, within(0.03));
        assertThat(List.of(cpu.isOn(RAISE_HZ), cpu.isOn(LOWER_HZ))).containsOnly(false);
    }

    @Test
    void breaksToMakeWhenTheSidesNeverComeIntoStep() {
        islandAndRestoreTheLine(", sync_permit: 4");
        cpu.runUntil(() -> cpu.isOn(PERMIT));

        assertThat(cpu.runUntil(() -> !cpu.isOn(FORM))).isEqualTo(ofMinutes(2));
        assertThat(cpu.isOn(PERMIT)).isFalse();
        cpu.runUntil(() -> closed);
    }

    @Test
    void aFaultOfItsOwnIsRetriedThreeTimesInTheDarkAndThenLocksItOutAcrossRestarts() {
        wire("");
        shorted = true;

        cpu.runUntil(() -> {
            assertThat(cpu.isOn(FORM)).isFalse();
            return state() == ConnectionState.LOCKED_OUT;
        });
        shorted = false;
        cpu.restart();
        cpu.run(ofMinutes(30));

        assertThat(closings).isEqualTo(3);
        assertThat(cpu.alarms()).containsExactly("locked-out (contactor)");
        cpu.reset = true;
        cpu.runUntil(() -> state() == ConnectionState.CONNECTED);
    }

    @Test
    void aResetButtonThatIsStuckDownEndsNoLockOutButAPressDoes() {
        wire(", reset: 11");
        cpu.inputs.put(11, true);
        shorted = true;
        cpu.runUntil(() -> state() == ConnectionState.LOCKED_OUT);
        shorted = false;
        cpu.run(ofMinutes(10));
        assertThat(state()).isEqualTo(ConnectionState.LOCKED_OUT);

        cpu.inputs.put(11, false);
        cpu.run(ofSeconds(1));
        cpu.inputs.put(11, true);
        assertThat(cpu.runUntil(() -> state() == ConnectionState.CONNECTED)).isLessThan(ofMinutes(3));
    }

    @Test
    void aFaultOfItsOwnDoesNotKeepItsBackupOffThroughAnOutageEvenAfterARestart() {
        wire("");
        shorted = true;
        cpu.runUntil(() -> state() == ConnectionState.OWN_FAULT);
        shorted = false;
        lineV = 0;

        assertThat(cpu.runUntil(() -> cpu.isOn(FORM))).isBetween(ofSeconds(60), ofSeconds(121));
        cpu.restart();
        assertThat(cpu.isOn(FORM)).isTrue();
    }

    @Test
    void theRelaysTakeATripThatAWeldedContactorDoesNot() {
        wire("");
        welded = true;
        lineV = 300;

        cpu.run(ofSeconds(5));

        assertThat(cpu.outputs.shed()).isNotEmpty().containsAll(cpu.config.categories());
    }

    @Test
    void toldToIsolateItOpensAndDoesNotRejoinUntilThatEnds() {
        wire("");
        for (int second = 1; second < 300; second++) {
            cpu.deliver(cpu.lease(
                    1,
                    second,
                    new Lease.Terms(ofSeconds(40), ofSeconds(1), Set.of(), List.of(), Lease.Stance.ISOLATE)));
            cpu.run(ofSeconds(1));
            assertThat(closed).isFalse();
        }

        assertThat(cpu.runUntil(() -> closed)).isLessThan(ofMinutes(3));
    }

    @Test
    void faultsThatAreFarApartNeverAddUpToALockOut() {
        wire("");
        for (int fault = 0; fault < 6; fault++) {
            shorted = true;
            cpu.runUntil(() -> state() == ConnectionState.OWN_FAULT);
            shorted = false;
            cpu.run(ofMinutes(15));
        }

        assertThat(state()).isEqualTo(ConnectionState.CONNECTED);
    }

    @Test
    void aTripThatTheLineSharesIsTheLinesFault() {
        wire("");
        shorted = true;
        lineV = 0;
        cpu.run(ofSeconds(3));

        assertThat(state()).isEqualTo(ConnectionState.ISLANDED);
    }

    @Test
    void aRestartLeavesTheContactorAsItFindsIt() {
        wire("");
        cpu.restart();
        assertThat(List.of(cpu.isOn(CLOSE), cpu.isOn(FORM))).containsExactly(true, false);

        closed = false;
        cpu.inputs.put(FEEDBACK, false);
        cpu.restart();
        assertThat(cpu.isOn(CLOSE)).as("though it last had it closed").isFalse();
    }

    @Test
    void aBackupNeverEnergisesTheLineEvenWithAPermit() {
        wire("");
        lineV = 0;
        cpu.run(ofMinutes(1));

        cpu.deliver(cpu.order(true));
        cpu.run(ofSeconds(5));

        assertThat(closings).isZero();
    }

    @Test
    void closesOntoADeadLineOnlyWithAFreshPermit() {
        powerHouseInABlackout("");
        assertThat(state()).isEqualTo(ConnectionState.READY_TO_ENERGISE);

        Lease late = cpu.order(true);
        cpu.run(ofSeconds(5));
        cpu.deliver(late);
        assertThat(List.of(cpu.leased, cpu.isOn(ENERGISE))).containsExactly(true, false);

        cpu.deliver(cpu.order(true));
        assertThat(List.of(cpu.isOn(ENERGISE), cpu.isOn(CLOSE))).containsExactly(true, false);
        cpu.run(ofMillis(400));
        assertThat(state()).isEqualTo(ConnectionState.CONNECTED);
        assertThat(cpu.isOn(FORM)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"true, 0, false, false", "true, 0, true, true", "false, 0, false, false", "false, 60, true, false"})
    void aSilentMeterIsNoProofThatTheLineIsDeadButAVoltageRelayIs(
            boolean silent, double volts, boolean relaySaysDead, boolean energises) {
        powerHouseInABlackout(", line_dead: 10");
        lineMeterSilent = silent;
        lineV = volts;
        cpu.inputs.put(LINE_DEAD, relaySaysDead);
        cpu.run(ofSeconds(10));

        cpu.deliver(cpu.order(true));

        assertThat(cpu.isOn(ENERGISE)).isEqualTo(energises);
    }

    private void powerHouseInABlackout(String more) {
        wire(", energise: 5" + more);
        lineV = 0;

        cpu.reads(AgentBench.METER, 0, 0, 0);
        Runnable usual = cpu.beforeEachCycle;
        cpu.beforeEachCycle = () -> cpu.reads(DeviceConfig.LINE_METER, 0, 0, 0);
        cpu.deliver();
        cpu.beforeEachCycle = usual;
        cpu.run(ofMinutes(5));
        assertThat(closed).isFalse();
    }

    private void islandAndRestoreTheLine(String pins) {
        wire(pins);
        lineV = 0;
        cpu.run(ofMinutes(1));
        lineV = 230;
    }

    private ConnectionState state() {
        return cpu.lastReport().local().connection().orElseThrow();
    }

    private void wire(String pins) {
        cpu = new AgentBench(AgentConfigs.of("""
                meter: {profile: eastron-sdm230, LINE, unit: 1}
                line_meter: {profile: eastron-sdm230, LINE, unit: 2}
                sources: [{id: battery, kind: battery, profile: sunspec, LINE, unit: 3, rated_kw: 5}]
                relays: [{category: heavy, pin: 20}]
                forms_grid: %s
                contactor: {close: 1, feedback: 2, form: 3%s}
                """.formatted(pins.contains("energise"), pins)), Map.of(FEEDBACK, true));
        cpu.sourcesRead(0.8, 0, SourceState.STOPPED, 0);
        cpu.beforeEachCycle = this::move;
        cpu.deliver();
    }

    private void move() {
        boolean pulled = cpu.isOn(CLOSE) || (cpu.isOn(PERMIT) && inStep) || cpu.isOn(ENERGISE);
        closings += pulled && !closed && !latched ? 1 : 0;
        latched = pulled && (latched || shorted);
        closed = welded || (pulled && !latched);
        cpu.inputs.put(FEEDBACK, closed);
        ownHz += 0.02 * (level(RAISE_HZ) - level(LOWER_HZ));
        ownV += 0.5 * (level(RAISE_V) - level(RAISE_V + 1));
        measure(cpu.isOn(FORM) || sourceIgnoresForm ? ownV : 0);
    }

    private void measure(double formedV) {
        boolean onTheLine = closed && lineV > 0;
        cpu.reads(AgentBench.METER, onTheLine ? lineV : formedV, onTheLine ? lineHz : ownHz, 0);
        cpu.reads(DeviceConfig.LINE_METER, closed && !onTheLine ? formedV : lineV, lineHz, 0);
        if (lineMeterSilent) {
            cpu.samples.remove(DeviceConfig.LINE_METER);
        }
    }

    private int level(int pin) {
        return cpu.isOn(pin) ? 1 : 0;
    }
}
