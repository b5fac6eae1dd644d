package org.jonaki.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.jonaki.model.site.Site;
import org.jonaki.simulator.scenario.ScenarioTrace;
import org.junit.jupiter.api.Test;

class RationingIT {
    @Test
    void aVillageWithNoGensetKeepsItsLightsAllNightAndShedsNothingWhileItsBatteryIsFull() {
        Site site = Hamlet.site("""
                sources:
                  - {id: array, kind: pv, rated_kw: 30}
                  - {id: battery, kind: battery, capacity_kwh: 40, max_charge_kw: 20, max_discharge_kw: 20}
                cpus:
                  - {id: plant, sources: [array, battery]}
                  - {id: h, count: 4, categories: [critical, lighting, fans, refrigerator, computer, tv, heavy]}
                """);

        ScenarioTrace trace = Hamlet.scenario(site, "duration: 2d\nstep: 1min\npeak_load_kw: 12")
                .run(false, share -> {})
                .trace();

        double[] soc = trace.column("battery_soc");
        double[] heavy = trace.column("served.heavy");
        assertThat(trace.column("served.lighting")).containsOnly(1);
        assertThat(heavy).contains(0);
        assertThat(IntStream.range(0, soc.length)
                        .filter(row -> soc[row] > 0.985)
                        .mapToDouble(row -> heavy[row]))
                .hasSizeGreaterThan(200)
                .containsOnly(1.0);
    }
}
