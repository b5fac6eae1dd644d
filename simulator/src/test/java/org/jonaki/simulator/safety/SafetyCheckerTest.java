package org.jonaki.simulator.safety;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.Hamlet;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.kit.Village;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.jonaki.simulator.scenario.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For each rule, something that is wrong on purpose, which the checker must catch, and it alone. */
class SafetyCheckerTest {
    private static final String EVENING = "start: \"19:00\"\nduration: 1h\npeak_load_kw: 15\nbattery_soc: ";

    @Test
    void aBreakerForcedClosedOutOfStep() {
        Site site = Hamlet.site("""
                sources:
                  - {id: here, kind: battery, capacity_kwh: 500, max_charge_kw: 50, max_discharge_kw: 50}
                  - {id: there, kind: battery, capacity_kwh: 500, max_charge_kw: 20, max_discharge_kw: 20}
                feeders: [{id: tie, length_m: 100}]
                cpus: [{id: plant, sources: [here]}, {id: far, feeder: tie, categories: [lighting], sources: [there]}]
                """);

        ScenarioResult result = Hamlet.scenario(site, """
                start: "19:00"
                duration: 1min
                peak_load_kw: 19
                events: [{at: 10s, do: open, target: tie}, {at: 20s, do: force-close, target: tie}]
                """).run(false, share -> {});

        assertThat(result.violations()).extracting(Violation::rule).containsExactly(1);
    }

    @Test
    void aPolicyThatShedsLightsBeforePumps() {
        Village village = Village.from(Hamlet.FILE)
                .withShedding(sight -> Set.of("lighting"))
                .start();

        assertThatThrownBy(() -> village.run(ofMinutes(1)))
                .hasMessageContainingAll("safety rule 3", "lighting at mill is off while fans at house-1 is on");
    }

    @Test
    void aGensetWhoseControllerSkipsTheWarmUp() {
        List<Violation> found =
                violations(0.2, rig -> Hamlet.genset(rig.plant()).setDefect(SimulatedGenset.Defect.NO_TIMERS, true));

        assertThat(found)
                .extracting(Violation::rule, Violation::description)
                .containsExactly(tuple(4, "genset warmed up for 0 s, not 15 s"));
    }

    @Test
    void aGensetThatDropsItsRequestBeforeItsMinimumRunIsOver() {
        List<Violation> found = violations(0.2, rig -> {
            SimulatedGenset genset = Hamlet.genset(rig.plant());
            if (genset.isOnLine() && genset.timeInState().toSeconds() == 100) {
                genset.requestRun(false);
            }
        });

        assertThat(found)
                .extracting(Violation::rule, Violation::description)
                .containsExactly(tuple(4, "genset ran for 100 s, not 300 s"));
    }

    @Test
    void aGensetThatIsCrankedAgainAndAgain() {
        List<Violation> found = violations(0.9, rig -> {
            SimulatedGenset genset = Hamlet.genset(rig.plant());
            genset.setDefect(SimulatedGenset.Defect.NO_START, true);
            genset.reset();
            genset.requestRun(true);
        });

        assertThat(found)
                .extracting(Violation::rule, Violation::description)
                .containsExactly(tuple(4, "genset has cranked 7 times without taking load"));
    }

    @Test
    void aPolicyThatShedsNothingWhileASourceIsOverloaded() {
        Village village = Village.from(Hamlet.FILE)
                .withSteady(74, 0)
                .withShedding(sight -> Set.of())
                .start();
        village.genset("genset").trip();

        assertThatThrownBy(() -> village.run(ofMinutes(1)))
                .hasMessageContainingAll("safety rule 5", "battery is past its rating");
    }

    @Test
    void aPolicyThatShedsNothingWhileTheBatteryIsDrained() {
        Village village = Village.from(Hamlet.FILE)
                .withSteady(20, 0)
                .withBatterySoc(0.17)
                .withShedding(sight -> Set.of())
                .start();
        village.genset("genset").trip();

        assertThatThrownBy(() -> village.run(ofMinutes(15)))
                .hasMessageContainingAll("safety rule 5", "drained far below its floor");
    }

    @Test
    void anInverterThatKeepsAnOldOrderToCharge() {
        SimulationSetup setup = Hamlet.scenario(Hamlet.SITE, EVENING + 0.2).setup();
        try (Simulation simulation = Simulation.inVirtualTime(setup)) {
            EmulatedHardware hardware = simulation.rig().hardware();
            for (int step = 0; step < 600; step++) {
                simulation.step();
                // The discharge rate of SunSpec model 124, at -60 %.
                hardware.emulatorsOf(new Id("battery")).get(0).write(40_134, -6_000 & 0xFFFF);
            }

            assertThat(simulation.violations())
                    .extracting(Violation::rule, Violation::description)
                    .containsExactly(tuple(5, "genset is past its rating, while a battery is made to charge"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRelayBoardThatActsOnSomethingOtherThanTheLease(boolean closes) {
        List<Violation> found = violations(closes ? 0.2 : 0.9, rig -> {
            Hamlet.genset(rig.plant()).trip();
            if (rig.now().millis() == 590_000) {
                rig.plant().premises(new Id("mill")).setRelay(closes ? Hamlet.HEAVY : new Id("lighting"), closes);
            }
        });

        assertThat(found).first().extracting(Violation::rule).isEqualTo(6);
    }

    @Test
    void aPolicyThatNeverRestores() {
        Village village = Village.from(Hamlet.FILE)
                .withSteady(10, 0)
                .withShedding(sight -> Set.of("heavy"))
                .start()
                .run(ofMinutes(15));

        assertThatThrownBy(() -> village.run(ofMinutes(5)))
                .hasMessageContainingAll("safety rule 8", "mill is not fully served");
    }

    @Test
    void anAgentThatDiesWithNoFaultToExcuseIt() {
        SimulationSetup setup =
                Hamlet.scenario(Hamlet.SITE, EVENING + 0.9).setup().withStep(ofSeconds(10));
        try (Simulation simulation = Simulation.inVirtualTime(setup)) {
            simulation.rig().setAgentUp(new Id("clinic"), false);
            IntStream.range(0, 150).forEach(step -> simulation.step());

            assertThat(simulation.violations()).extracting(Violation::rule).containsExactly(8);
        }
    }

    @Test
    void countsOnlyTheRulesThatARunPutToTheTest() {
        String quiet = "start: \"12:00\"\nduration: 25min\nstep: 1s\nbattery_soc: 0.9\nevents: [{at: 0s, do: %s}]";

        assertThat(Hamlet.scenario(Hamlet.SITE, quiet.formatted("load, amount: 0.5"))
                        .run(false, share -> {})
                        .exercisedRules())
                .containsExactly(5, 7, 8);
        assertThat(Hamlet.scenario(Hamlet.SITE, quiet.formatted("agent-down, target: plant"))
                        .run(false, share -> {})
                        .exercisedRules())
                .containsExactly(7);
    }

    @Test
    void nothingWhenNothingIsWrong() {
        assertThat(violations(0.2, rig -> {})).isEmpty();
    }

    private static List<Violation> violations(double soc, Consumer<Rig> beforeEachStep) {
        try (Simulation simulation = Simulation.inVirtualTime(
                Hamlet.scenario(Hamlet.SITE, EVENING + soc).setup())) {
            for (int step = 0; step < 3_000; step++) {
                beforeEachStep.accept(simulation.rig());
                simulation.step();
            }
            return simulation.violations();
        }
    }
}
