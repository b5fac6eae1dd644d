package org.jonaki.simulator.scenario;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Quantity;
import org.jonaki.simulator.Hamlet;
import org.jonaki.simulator.device.MakeChoices;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.SimulationSetup;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault must have its effect, or a clean campaign would prove nothing. */
class FaultsTest {

    @AutoClose
    private Simulation simulation;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            do: lose-messages, amount: 1 | 0
            do: lose-messages, target: mill, amount: 1 | 4
            do: delay-messages, amount: 30 | 0
            do: reorder-messages, target: mill, amount: 60 | 4
            do: double-messages, amount: 30 | 5
            do: partition | 0
            do: partition, target: mill | 4
            do: broker-down | 0
            do: agent-down, target: mill | 4
            do: controller-down | 0
            do: power-cut | 0
            """)
    void aFaultOfTheLinkCostsLeasesUntilItEnds(String event, long leased) {
        start(event + ", for: 90s");

        run(ofSeconds(95));
        assertThat(leased()).isEqualTo(leased);

        run(ofSeconds(90));
        assertThat(leased()).isEqualTo(5);
        assertThat(simulation.violations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            do: silent, target: battery | NaN
            do: frozen, target: battery | 10
            do: lying, target: battery, amount: -0.5 | -10
            do: counter-reset, target: battery | 20
            """)
    void aFaultOfADeviceMisleadsTheController(String event, double reportedKw) {
        start(event);
        run(ofSeconds(20));

        simulation.rig().plant().firstMicrogrid().scaleLoad(2);
        run(ofSeconds(10));

        assertThat(Hamlet.battery(simulation.rig().plant()).kw()).isCloseTo(20, within(0.01));
        assertThat(battery().kw().orElse(Double.NaN)).isCloseTo(reportedKw, within(0.01));
    }

    @Test
    void aCounterStartsAgainFromZero() {
        start("do: counter-reset, target: battery");

        run(ofSeconds(46));

        // 10 kW for the 36 s since.
        assertThat(battery().readings().valid(Quantity.EXPORT_WH).orElseThrow()).isCloseTo(100, within(4.0));
    }

    @Test
    void stuckRelaysIgnoreTheirCoilsUntilTheyAreFreed() {
        start("do: stuck-relays, target: mill, for: 50s");
        run(ofSeconds(15));
        SimulatedPlant plant = simulation.rig().plant();

        Hamlet.genset(plant).trip();
        Hamlet.battery(plant).setSoc(0.2);
        run(ofSeconds(30));
        assertThat(plant.firstMicrogrid().servedShare(Hamlet.HEAVY)).isEqualTo(0.5);

        run(ofSeconds(20));
        assertThat(plant.firstMicrogrid().servedShare(Hamlet.HEAVY)).isZero();
    }

    @Test
    void failedPlanningShowsAsAFallback() {
        start("do: planning-fails");

        run(ofMinutes(16));

        assertThat(simulation.eventLog.reachedStates()).contains(CoverageState.PLAN_FALLBACK);
    }

    @Test
    void aClockThatJumpsMovesTheTimesInTheReason() {
        start("do: clock-jump, amount: 3");
        run(ofSeconds(5));
        String before =
                simulation.rig().snapshot().orElseThrow().dispatch().reason().english();

        run(ofSeconds(20));

        assertThat(before).containsPattern("until .*\\d\\d:\\d\\d");
        assertThat(simulation.rig().snapshot().orElseThrow().dispatch().reason().english())
                .containsPattern("until .*\\d\\d:\\d\\d")
                .isNotEqualTo(before);
    }

    private void start(String event) {
        Scenario scenario = Hamlet.scenario(Hamlet.SITE, "duration: 1h\nevents: [{at: 10s, " + event + "}]");
        simulation = Simulation.inVirtualTime(new SimulationSetup(
                List.of(new SimulatedMicrogrid.Spec(Hamlet.SITE, Hamlet.steady(10, 0), OptionalDouble.of(0.6))),
                Hamlet.EVENING,
                SimulationSetup.FINEST_STEP,
                1,
                false,
                false,
                PolicyOverrides.NONE,
                MakeChoices.DEFAULT,
                Duration.ZERO));
        scenario.events().forEach(simulation::schedule);
    }

    private void run(Duration time) {
        LongStream.range(0, time.toMillis() / 200).forEach(step -> simulation.step());
    }

    private long leased() {
        return Hamlet.SITE.cpus().stream()
                .map(Cpu::id)
                .filter(simulation.rig()::isLeased)
                .count();
    }

    private SourceStatus<Battery> battery() {
        return simulation.rig().snapshot().orElseThrow().sources(Battery.class).get(0);
    }
}
