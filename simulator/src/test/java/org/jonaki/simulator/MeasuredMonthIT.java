package org.jonaki.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.SiteFile;
import org.jonaki.simulator.scenario.ScenarioFile;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** July 2016 in El Espino through the whole loop, with June as history. It prints the figures of docs/performance.md. */
@Order(1)
class MeasuredMonthIT {
    private static final double CAPACITY_KWH = 140;

    /** What the genset's fuel for a kWh costs, with the loss in charging. */
    private static final double STORED_KWH_WORTH = 0.246 / 0.95;

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void predictiveCostsLessThanCycleChargingAndNeitherBlacksOut() {
        Path site = Needs.shared("sites/el-espino.yaml");
        Path series = Needs.shared("data/el-espino-2016.csv");

        List<Double> costs = Stream.of("predictive", "cycle-charging")
                .parallel()
                .map(strategy -> cost(strategy, site, series))
                .toList();

        assertThat(costs.get(0)).isLessThan(costs.get(1));
    }

    private static double cost(String strategy, Path site, Path series) {
        String text =
                "format: 1\nname: July\nsite: s\nseries: s\nstart: 2016-07-01T00:00\nduration: 31d\nstep: 1min\nhistory: 30d\nexpect: [{always: blackouts, at_most: 0}]\nstrategy: "
                        + strategy;
        ScenarioResult result = ScenarioFile.parse(
                        new TextFile("july.yaml", text), path -> SiteFile.read(site), path -> series)
                .run(false, share -> {});
        assertThat(result.failures()).isEmpty();
        double gainedKwh = CAPACITY_KWH * (last(result, "battery_soc") - 0.5);
        double cost = last(result, "cost") - STORED_KWH_WORTH * gainedKwh;
        System.out.printf(
                "%s: %.2f spent, %.1f kWh more in the battery, %.2f net, %.0f starts, %.1f kWh unserved%n",
                strategy,
                last(result, "cost"),
                gainedKwh,
                cost,
                last(result, "genset_starts"),
                last(result, "unserved_kwh"));
        return cost;
    }

    private static double last(ScenarioResult result, String measure) {
        double[] column = result.trace().column(measure);
        return column[column.length - 1];
    }
}
