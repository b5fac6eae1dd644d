package org.jonaki.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.model.site.Site;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that campaigns have found, each cut down to its cause. The safety checker is part of every assertion. */
class FoundByCampaignsTest {
    @Test
    void aBatteryAtItsFloorIsNotDrainedAlongWithAFullOne() {
        Site site = Hamlet.site("""
                sources:
                  - {id: full, kind: battery, capacity_kwh: 500, max_charge_kw: 20, max_discharge_kw: 20, initial_soc: 0.9}
                  - {id: low, kind: battery, capacity_kwh: 20, max_charge_kw: 20, max_discharge_kw: 20, initial_soc: 0.21}
                dispatch: {strategy: load-following}
                cpus: [{id: house, categories: [critical, heavy], sources: [full, low]}]
                """);

        ScenarioResult result = Hamlet.scenario(site, """
                start: "20:00"
                duration: 30min
                peak_load_kw: 10
                expect: [{always: kw.low, at_most: 0.1, from: 5min}, {always: served.heavy, at_least: 1}]
                """).run(false, share -> {});

        assertThat(result.failures()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"load, amount: 1", "controller-down"})
    void aRestCountsFromStandstillAndNotFromTheLastSightOfCoolingDown(String meanwhile) {
        Site site = Hamlet.site("""
                sources:
                  - {id: battery, kind: battery, capacity_kwh: 140, max_charge_kw: 70, max_discharge_kw: 70}
                  - {id: genset, kind: genset, rated_kw: 30, min_run: 5min, min_rest: 1min}
                dispatch: {strategy: load-following}
                cpus: [{id: house, categories: [critical, heavy], sources: [battery, genset]}]
                """);

        ScenarioResult result = Hamlet.scenario(site, """
                start: "20:00"
                duration: 10min
                peak_load_kw: 15
                battery_soc: 0.2
                events:
                  - {at: 0s, do: %s}
                  - {at: 1min, do: set-soc, target: battery, amount: 0.95}
                  - {at: 7min, do: set-soc, target: battery, amount: 0.2}
                expect: [{finally: genset_starts, at_least: 2}]
                """.formatted(meanwhile)).run(false, share -> {});

        assertThat(result.failures()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{at: 0s, do: controller-down}",
                "{at: 7min, do: power-cut, for: 5s}, {at: 13min, do: controller-down, for: 5s}"
            })
    void startsStayBoundedWhileTheControllerIsGoneOrRestarts(String meanwhile) {
        String resets = IntStream.range(0, 8)
                .mapToObj(n -> "{at: %ss, do: fail-to-start, target: genset, for: 179s}".formatted(180 * n))
                .collect(Collectors.joining(", "));

        ScenarioResult result =
                Hamlet.scenario(Hamlet.SITE, """
                start: "03:00"
                duration: 23min
                step: 1s
                peak_load_kw: 5
                battery_soc: 0.2
                events: [%s, %s]
                expect: [{finally: genset_starts, at_least: 3, at_most: 3}]
                """.formatted(resets, meanwhile)).run(false, share -> {});

        assertThat(result.failures()).isEmpty();
    }
}
