package org.jonaki.agent.control;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.agent.control.AgentBench.GENSET;
import static org.jonaki.agent.control.AgentBench.METER;

import java.time.Duration;
import java.util.Map;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A CPU with a two-wire genset and no battery. */
class LoneGensetTest {
    private static final int START = 5;

    private AgentBench cpu = engineRoom(true);

    @Test
    void confirmsAStartFromTheMeterAndHoldsTheContactWithoutAnOrder() {
        cpu.deliver(cpu.order(false, new Order.Run(GENSET, true)));
        assertThat(stateAfter(ofSeconds(5))).isEqualTo(SourceState.STARTING);
        cpu.reads(GENSET, 230, 50, 0);
        assertThat(stateAfter(ofSeconds(20))).as("warming up").isEqualTo(SourceState.STARTING);
        cpu.reads(GENSET, 230, 50, 9_000);
        assertThat(stateAfter(ofSeconds(1))).isEqualTo(SourceState.RUNNING);

        cpu.restart();
        assertThat(cpu.isOn(START)).isTrue();
        assertThat(stateAfter(ofMinutes(30))).isEqualTo(SourceState.RUNNING);

        cpu.deliver(cpu.order(false, new Order.Run(GENSET, false)));
        assertThat(cpu.isOn(START)).isFalse();
        assertThat(stateAfter(ofSeconds(1))).isEqualTo(SourceState.STOPPING);
        assertThat(stateAfter(ofMinutes(10))).as("someone keeps it running").isEqualTo(SourceState.MANUAL);
    }

    @Test
    void triesAGensetThatNeverFiresThreeTimes() {
        cpu.reads(METER, 0, 0, 0);
        int starts = 0;
        for (int step = 0; step < 36_000; step++) {
            boolean was = cpu.isOn(START);
            cpu.run(ofMillis(200));
            starts += cpu.isOn(START) && !was ? 1 : 0;
        }

        assertThat(starts).isEqualTo(3);
        assertThat(cpu.isOn(START)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "true, 230, 50, false",
        "true, 230, 47.9, true",
        "true, 0, 0, true",
        "false, 230, 47.9, true",
        "false, 0, 0, false"
    })
    void startsOnASaggingSupplyAndOnADeadOneOnlyIfItFormsTheGrid(
            boolean formsGrid, double volts, double hertz, boolean starts) {
        cpu = engineRoom(formsGrid);
        cpu.reads(METER, volts, hertz, 0);
        cpu.run(ofSeconds(5));

        assertThat(cpu.isOn(START)).isEqualTo(starts);
    }

    @ParameterizedTest
    @CsvSource({"230, false", "0, true"})
    void stopsWhenItHasLittleToDoButNotAgainOnceItHasBeenMissed(double voltsWithoutIt, boolean runsOn) {
        cpu.deliver(cpu.order(false, new Order.Run(GENSET, true)));
        cpu.beforeEachCycle = () -> {
            cpu.reads(GENSET, cpu.isOn(START) ? 230 : 0, 50, cpu.isOn(START) ? 2_000 : 0);
            cpu.reads(METER, cpu.isOn(START) ? 230 : voltsWithoutIt, 50, 0);
        };

        assertThat(cpu.runUntil(() -> !cpu.isOn(START))).isBetween(ofMinutes(15), ofMinutes(16));
        cpu.run(ofMinutes(6));

        for (int minute = 0; minute < 60; minute++) {
            assertThat(cpu.isOn(START)).isEqualTo(runsOn);
            cpu.run(ofMinutes(1));
        }
    }

    private SourceState stateAfter(Duration time) {
        cpu.run(time);
        return cpu.lastReport().source(GENSET).orElseThrow().state();
    }

    private static AgentBench engineRoom(boolean formsGrid) {
        var bench = new AgentBench(AgentConfigs.of("""
                forms_grid: %s
                meter: {profile: eastron-sdm230, LINE, unit: 1}
                sources: [{id: diesel, kind: genset, profile: two-wire-genset, start: 5, LINE, unit: 2, rated_kw: 30}]
                """.formatted(formsGrid)), Map.of());
        bench.reads(METER, 230, 50, 0);
        bench.reads(GENSET, 0, 0, 0);
        bench.deliver();
        return bench;
    }
}
