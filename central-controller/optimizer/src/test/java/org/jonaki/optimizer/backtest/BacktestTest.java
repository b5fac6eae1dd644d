package org.jonaki.optimizer.backtest;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.optimizer.TestDays.HOUR;
import static org.jonaki.optimizer.TestDays.START;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.LIGHTS;
import static org.jonaki.optimizer.TestSites.PUMPS;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import java.util.Arrays;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.TestDays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestTest {
    @Test
    void addsUpFuelUpkeepStartsAndWear() {
        // The battery gives 24 kWh and then 6, and the genset 14 kWh and then 10, in two hours and one start.
        String battery = BATTERY.replace("}", ", wear_cost_per_kwh: 0.1}");
        Site site = site(battery, diesel("start_cost: 3, running_cost_per_h: 0.5"));

        BacktestResult result = new Backtest(site, TestDays.hours(24, 20, 10)).run(Strategy.LOAD_FOLLOWING);

        assertThat(result.fuelL()).isCloseTo(2 * 2 + 0.25 * 24, within(1e-9));
        assertThat(result.cost()).isCloseTo(10 + 2 * 0.5 + 3 + 0.1 * 30, within(1e-9));
        assertThat(result.finalStoredKwh()).isCloseTo(20, within(1e-9));
    }

    @Test
    void countsWhatGoesUnservedFromTheLeastImportantUp() {
        String categories = "categories: [{id: lights, share: 0.8}, {id: pumps, share: 0.2, value_of_lost_load: 2}]";

        BacktestResult result = new Backtest(site(line(), categories), TestDays.hours(40)).run(Strategy.LOAD_FOLLOWING);

        assertThat(result.unservedKwhByCategory().get(LIGHTS)).isCloseTo(2, within(1e-9));
        assertThat(result.unservedKwhByCategory().get(PUMPS)).isCloseTo(8, within(1e-9));
        assertThat(result.lostLoadValue()).isCloseTo(16, within(1e-9));
    }

    @Test
    void exportsWindAndWaterAndSpillsTheRest() {
        Site site = site(
                "{id: mast, kind: wind, rated_kw: 20}",
                "{id: weir, kind: hydro, rated_kw: 10}",
                line("max_export_kw: 4, export_price: 0.05"));
        var hour = new Series(START, HOUR, new double[] {9}, new double[] {1}, new double[] {0.5}, new double[] {0.8});

        BacktestResult result = new Backtest(site, hour).run(Strategy.PREDICTIVE);

        assertThat(result.usage().exportKwh()).isCloseTo(4, within(1e-9));
        assertThat(result.usage().spilledKwh()).isCloseTo(5, within(1e-9));
        assertThat(result.cost()).isCloseTo(-0.2, within(1e-9));
    }

    @Test
    void aTankRunsDryAndIsRefilled() {
        // Each hour takes 7 L, so the tank lasts three hours on Monday and the two that are left of Tuesday.
        var loadKw = new double[26];
        Arrays.fill(loadKw, 20);
        Site site = site(diesel("tank: {capacity_l: 22, refill_days: [tue]}"));

        assertThat(new Backtest(site, TestDays.hours(loadKw))
                        .run(Strategy.CYCLE_CHARGING)
                        .gensetHours())
                .isEqualTo(5);
    }

    @Test
    void twoHalfBatteriesDoWhatOneWholeDoes() {
        String half = BATTERY.replace("50", "25").replace("100", "50");
        Series days = TestDays.random(1, 3, HOUR);

        assertThat(new Backtest(site(PV, half, half.replace("id: battery", "id: other"), diesel()), days)
                        .run(Strategy.OPTIMAL))
                .isEqualTo(new Backtest(site(PV, BATTERY, diesel()), days).run(Strategy.OPTIMAL));
    }

    @Test
    void predictiveSavesNineTenthsOfTheLightThatTheRulesLoseInShortages() {
        var backtest = new Backtest(site(PV, BATTERY), TestDays.random(2, 14, HOUR));

        double byRulesKwh =
                backtest.run(Strategy.CYCLE_CHARGING).unservedKwhByCategory().get(LIGHTS);

        assertThat(backtest.run(Strategy.PREDICTIVE).unservedKwhByCategory().get(LIGHTS))
                .isLessThan(byRulesKwh / 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 10, 20, 45, 60})
    void predictiveLiesBetweenTheOptimumAndTheRulesAtAnyStep(int minutes) {
        Site site = site(PV.replace("40", "30"), BATTERY, diesel("start_cost: 1"));
        var backtest = new Backtest(site, TestDays.random(3, 10, ofMinutes(minutes)));

        BacktestResult predictive = backtest.run(Strategy.PREDICTIVE);

        assertThat(predictive.cost())
                .isBetween(
                        backtest.run(Strategy.OPTIMAL).cost(),
                        backtest.run(Strategy.CYCLE_CHARGING).cost());
        assertThat(predictive.unservedKwh()).isZero();
        assertThat(predictive.fallbackSteps()).isZero();
    }
}
