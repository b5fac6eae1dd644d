package org.jonaki.optimizer;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.optimizer.TestDays.QUARTER;
import static org.jonaki.optimizer.TestDays.START;
import static org.jonaki.optimizer.TestSites.LINE;
import static org.jonaki.optimizer.TestSites.site;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.optimizer.backtest.BacktestResult;
import org.jonaki.protocol.Id;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sets the dynamic programme against SCIP, on random sites with three gensets, a grid tariff and load classes. */
class OracleIT {
    private static Site randomSite(long seed) {
        var random = new Random(seed);
        var parts = new ArrayList<String>();
        parts.add(format("{id: pv, kind: pv, rated_kw: %f}", random.nextDouble(4, 14)));
        parts.add(format(
                "{id: battery, kind: battery, capacity_kwh: %f, max_charge_kw: 8, max_discharge_kw: 8, wear_cost_per_kwh: %f}",
                random.nextDouble(10, 30), random.nextDouble(0.04)));
        parts.add(format(
                "{id: line, kind: grid, max_import_kw: %f, max_export_kw: 2, import_price: 0.2, export_price: 0.05, "
                        + "tariff: [{hours: [17:00-22:00], import_price: %f}], outages: [%d:00-21:00]}",
                random.nextDouble(1, 3), random.nextDouble(0.3, 0.6), random.nextInt(14, 21)));
        for (int i = 1; i <= 3; i++) {
            parts.add(format(
                    "{id: g%d, kind: genset, rated_kw: %f, start_cost: %f, running_cost_per_h: %f, min_run: %dmin, "
                            + "min_rest: %dmin, fuel: {per_kwh: %f}}",
                    i,
                    random.nextDouble(2 * i, 2 * i + 2),
                    random.nextDouble(0.1, 0.6),
                    random.nextDouble(0.1),
                    15 * random.nextInt(1, 7),
                    15 * random.nextInt(1, 4),
                    random.nextDouble(0.22, 0.3)));
        }
        parts.add(format(
                "categories: [{id: lights, share: 0.5, value_of_lost_load: 5}, {id: fans, share: 0.3, "
                        + "value_of_lost_load: 1}, {id: pumps, share: 0.2, value_of_lost_load: %f}]",
                random.nextDouble(0.3, 0.45)));
        return site(parts.toArray(String[]::new));
    }

    private static String format(String form, Object... values) {
        return String.format(Locale.ROOT, form, values);
    }

    private static void assertNear(double cost, double lowerBound) {
        double abovePercent = 100 * (cost / lowerBound - 1);
        System.out.println(format("%.4f is %.3f %% above SCIP's bound", cost, abovePercent));
        assertThat(abovePercent).isBetween(-1e-4, 0.5);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void aKnownDayCostsWithinHalfAPercentOfTheBound(long seed) {
        Site site = randomSite(seed);
        Series day = TestDays.random(seed, 1, QUARTER);

        BacktestResult result = new Backtest(site, day).run(Strategy.OPTIMAL);

        assertNear(result.cost() + result.lostLoadValue(), MilpOracle.lowerBound(site, day, 0));
    }

    /** Every past day is the same, so the forecast is certain, and the plan has a best answer to be held to. */
    @ParameterizedTest
    @CsvSource({"7, PT1H", "8, PT1H", "9, PT1H", "10, PT1H", "11, PT15M", "12, PT15M"})
    void aPlanCostsWithinHalfAPercentOfTheBound(long seed, Duration step) {
        Site site = randomSite(seed);
        Series day = TestDays.random(seed, 1, step);
        double kwp = site.sources().get(0).ratedKw();
        History history = TestDays.history(
                START, time -> day.loadKw(day.rowAt(time)), time -> kwp * day.pvKwPerKwp(day.rowAt(time)));
        Battery battery = site.sources(Battery.class).get(0);
        Situation now = Situation.at(START, battery.initialSoc() * battery.capacityKwh(), day.loadKw(0), 0)
                .withStep(step);

        List<Plan.Step> schedule = Plan.make(site, history, now).schedule();

        int rows = schedule.size();
        var twoDays = new Series(
                START,
                step,
                IntStream.range(0, rows)
                        .mapToDouble(row -> day.loadKw(row % day.rows()))
                        .toArray(),
                IntStream.range(0, rows)
                        .mapToDouble(row -> day.pvKwPerKwp(row % day.rows()))
                        .toArray());
        Plan.Step last = schedule.get(rows - 1);
        double lastKwh = last.dispatch().batteryKw() * day.stepHours();
        double finalKwh = last.storedKwh()
                - lastKwh * (lastKwh > 0 ? 1 / battery.dischargeEfficiency() : battery.chargeEfficiency());
        assertNear(cost(site, schedule, day.stepHours()), MilpOracle.lowerBound(site, twoDays, finalKwh));
    }

    private static double cost(Site site, List<Plan.Step> schedule, double hours) {
        Grid grid = site.sources(Grid.class).get(0);
        double cost = 0;
        Map<Id, Double> before = Map.of();
        for (Plan.Step step : schedule) {
            Dispatch dispatch = step.dispatch();
            for (Genset genset : site.sources(Genset.class)) {
                if (dispatch.runs(genset.id())) {
                    cost += hours * genset.costPerH(dispatch.gensetKw().get(genset.id()));
                    cost += before.containsKey(genset.id()) ? 0 : genset.startCost();
                }
            }
            before = dispatch.gensetKw();
            double gridKw = dispatch.gridKw().get(LINE);
            Grid.Prices prices = grid.pricesAt(step.start(), UTC);
            cost += hours * gridKw * (gridKw > 0 ? prices.importPerKwh() : prices.exportPerKwh());
            cost += hours
                    * Math.max(0, dispatch.batteryKw())
                    * site.sources(Battery.class).get(0).wearCostPerKwh();
            double shedKw = dispatch.shedKw();
            for (int i = site.categories().size() - 1; i >= 0; i--) {
                Category category = site.categories().get(i);
                double kw = Math.min(shedKw, category.share() * step.demandKw());
                cost += hours * kw * category.lostLoadPerKwh().orElseThrow();
                shedKw -= kw;
            }
        }
        return cost;
    }
}
