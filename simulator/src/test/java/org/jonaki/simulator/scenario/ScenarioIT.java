package org.jonaki.simulator.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jonaki.simulator.Hamlet;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(1)
class ScenarioIT {
    @Test
    void givesTheSameOutcomeInVirtualTimeAndOverTheWire() {
        Scenario scenario = Hamlet.scenario(Hamlet.SITE, """
                start: "19:00"
                duration: 20min
                step: 30s
                peak_load_kw: 20
                battery_soc: 0.21
                events:
                  - {at: 5min, do: trip, target: genset}
                  - {at: 12min, do: agent-down, target: clinic, for: 1min}
                expect:
                  - {sometime: genset_kw, at_least: 15}
                  - {always: served.critical, at_least: 1}
                  - {always: served.heavy, at_least: 1}
                  - {finally: served.fans, at_most: 0}
                """);

        ScenarioResult virtual = scenario.run(false, share -> {});
        ScenarioResult wired = scenario.run(true, share -> {});

        for (ScenarioResult result : List.of(virtual, wired)) {
            assertThat(result.verdicts())
                    .extracting(ScenarioResult.ExpectationResult::passed)
                    .containsExactly(true, true, false, true);
            assertThat(result.violations()).isEmpty();
            assertThat(result.trace().last())
                    .contains(entry("genset_starts", 1.0), entry("blackouts", 0.0), entry("cpus_leased", 5.0));
        }
        assertThat(wired.trace().last().get("battery_soc"))
                .isCloseTo(virtual.trace().last().get("battery_soc"), within(0.01));
    }
}
