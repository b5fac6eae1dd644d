package org.jonaki.simulator;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.stream.IntStream;
import org.jonaki.simulator.kit.Village;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.jonaki.simulator.scenario.Simulation;
import org.junit.jupiter.api.Test;

/** What the CPUs do by themselves, in a whole village. */
class AutonomyIT {
    @Test
    void withNoControllerTheHousesShedOnFrequencyAndSaveTheClinicFromABlackout() {
        Village village = Village.from(Hamlet.FILE)
                .at("19:00")
                .withSteady(25, 0)
                .withBatterySoc(0.205)
                .start()
                .run(ofMinutes(5));
        village.schedule("at: 0s, do: controller-down")
                .schedule("at: 1min, do: trip, target: battery")
                .run(ofMinutes(2));
        assertThat(village.served(Village.HEAVY)).isOne();

        village.schedule("at: 0s, do: load, amount: 1.45").run(ofSeconds(5));

        assertThat(village.served(Village.HEAVY)).isZero();
        assertThat(village.served(Village.CRITICAL)).isOne();
        assertThat(village.measure("frequency_hz")).isGreaterThan(49);
        assertThat(village.measure("blackouts")).isZero();
    }

    @Test
    void everyWattHourReachesTheControllerOnceDespiteMessageFaults() throws IOException {
        Scenario scenario = Hamlet.scenario(Hamlet.SITE, """
                start: "12:00"
                duration: 4h
                step: 1s
                peak_load_kw: 15
                events:
                  - {at: 0s, do: double-messages, amount: 600}
                  - {at: 10min, do: lose-messages, amount: 0.5, for: 1h}
                  - {at: 29min, do: agent-down, target: mill, for: 20min}
                  - {at: 44min, do: power-cut, for: 40min}
                  - {at: 90min, do: clock-jump, amount: -30, for: 20min}
                  - {at: 2h, do: silent, target: house-1, for: 40min}
                  - {at: 3h, do: load, amount: 0}
                """);
        try (Simulation simulation = Simulation.inVirtualTime(scenario.setup())) {
            scenario.events().forEach(simulation::schedule);
            simulation.step();
            double beforeTheFirstReadingWh = usedWh(simulation);
            IntStream.range(1, 14_400).forEach(step -> simulation.step());

            // Each of the four meters rounds to a watt-hour at each end.
            assertThat((double) simulation
                            .rig()
                            .billingProbe()
                            .orElseThrow()
                            .database(scenario.setup().site().id())
                            .meters()
                            .rows(0, 9_999)
                            .stream()
                            .mapToLong(row -> row.timed().interval().energy().useWh())
                            .sum())
                    .isGreaterThan(10_000)
                    .isCloseTo(usedWh(simulation) - beforeTheFirstReadingWh, within(4.0));
        }
    }

    @Test
    void twoPowerHousesNeverCloseOntoTheDeadLineTogether() {
        ScenarioResult result = Hamlet.scenario(Hamlet.site("""
                        sources:
                          - {id: east, kind: battery, capacity_kwh: 200, max_charge_kw: 30, max_discharge_kw: 30}
                          - {id: west, kind: battery, capacity_kwh: 200, max_charge_kw: 30, max_discharge_kw: 30}
                        cpus:
                          - {id: east-house, sources: [east], contactor: sync-check, forms_grid: true}
                          - {id: west-house, sources: [west], contactor: sync-check, forms_grid: true}
                          - {id: clinic, categories: [critical]}
                        """), """
                        duration: 6min
                        peak_load_kw: 10
                        events: [{at: 30s, do: trip, target: east, for: 5s}, {at: 30s, do: trip, target: west, for: 5s}]
                        expect: [{finally: connected.east-house, at_least: 1}, {finally: connected.west-house, at_least: 1}, {finally: blackouts, at_most: 1}]
                        """).run(false, share -> {});

        assertThat(result.failures()).isEmpty();
        assertThat(result.exercisedRules()).contains(1, 2);
    }

    private static double usedWh(Simulation simulation) {
        return Hamlet.SITE.cpus().stream()
                .mapToDouble(cpu ->
                        1000 * simulation.rig().plant().premises(cpu.id()).importKwh())
                .sum();
    }
}
