package org.jonaki.agent.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A power house with a feeder's breaker, a tie's, and a battery that can be trimmed. The test plays the contacts. */
class BreakerControlTest {
    private static final Id NORTH = new Id("north");
    private static final int CLOSE = 1;
    private static final int OPEN = 2;
    private static final int CLOSED = 3;
    private static final int TRIPPED = 4;
    private static final int OPEN_TIE = 6;
    private static final int TIE_CLOSED = 7;
    private static final int RAISE_HZ = 10;
    private static final int LOWER_HZ = 11;

    private final AgentBench cpu = new AgentBench(AgentConfigs.of("""
            meter: {profile: eastron-sdm230, LINE, unit: 1}
            sources:
              - {id: battery, kind: battery, profile: sunspec, LINE, unit: 2, rated_kw: 5,
                 trim: {raise_hz: 10, lower_hz: 11, raise_v: 12, lower_v: 13, hz_per_s: 0.1, v_per_s: 1}}
            breakers:
              - {id: north, kind: feeder, close: 1, open: 2, closed: 3, tripped: 4, meter: {profile: eastron-sdm630, LINE, unit: 3}}
              - {id: east, kind: tie, close: 5, open: 6, closed: 7, tripped: 8, meter: {profile: eastron-sdm630, LINE, unit: 4}}
            """), Map.of());

    @BeforeEach
    void bringTheBusUp() {
        cpu.reads(AgentBench.METER, 230, 50, 0);
        cpu.reads(NORTH, 0, 0, 0);
        cpu.deliver();
    }

    @Test
    void anOrderToEnergiseIsGoodForFiveSeconds() {
        order(Order.Move.ENERGISE);

        assertThat(cpu.runUntil(() -> !cpu.isOn(CLOSE))).isEqualTo(Duration.ofSeconds(5));
    }

    @Test
    void anOrderToSynchroniseNeverClosesOntoADeadSide() {
        order(Order.Move.SYNCHRONISE);
        assertThat(cpu.isOn(CLOSE)).isFalse();

        cpu.reads(NORTH, 230, 50, 0);
        cpu.deliver();
        assertThat(cpu.isOn(CLOSE)).isTrue();
    }

    @Test
    void aTrippedBreakerIsNotClosedUntilItHasBeenReset() {
        cpu.inputs.put(TRIPPED, true);
        order(Order.Move.ENERGISE);
        assertThat(cpu.isOn(CLOSE)).isFalse();
        assertThat(cpu.lastReport().local().breakers().get(0).state()).isEqualTo(BreakerState.TRIPPED);

        order(Order.Move.OPEN);
        assertThat(cpu.isOn(OPEN)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"PARK, 10", "OPEN, 0"})
    void aloneItClosesOnlyWhatWasParkedAndTriesOnce(Order.Move move, long stepsClosing) {
        order(move);

        long closing = IntStream.range(0, 3_000)
                .filter(step -> {
                    cpu.run(Duration.ofMillis(200));
                    return cpu.isOn(CLOSE);
                })
                .count();

        assertThat(closing).isEqualTo(stepsClosing);
    }

    @Test
    void aloneItOpensATieAndLeavesAFeeder() {
        cpu.inputs.putAll(Map.of(CLOSED, true, TIE_CLOSED, true));
        cpu.deliver(cpu.order(false));

        assertThat(cpu.runUntil(() -> cpu.isOn(OPEN_TIE))).isEqualTo(Duration.ofSeconds(40));
        assertThat(cpu.isOn(OPEN)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 5", "9, 15"})
    void trimsForAsLongAsTheOrderTakesWithinThreePercentAndGivesItBackAlone(double hertz, long seconds) {
        cpu.deliver(cpu.order(false, new Order.Trim(AgentBench.BATTERY, hertz, 0)));

        assertThat(cpu.runUntil(() -> !cpu.isOn(RAISE_HZ))).isEqualTo(Duration.ofSeconds(seconds));
        cpu.runUntil(() -> cpu.isOn(LOWER_HZ));
        assertThat(cpu.lastReport().sources().get(0).readings().valid(Quantity.TRIM_HZ))
                .hasValue(0.1 * seconds);
        assertThat(cpu.runUntil(() -> !cpu.isOn(LOWER_HZ))).isEqualTo(Duration.ofSeconds(seconds));
    }

    private void order(Order.Move move) {
        cpu.deliver(cpu.order(false, new Order.Switch(NORTH, move)));
    }
}
