package org.jonaki.optimizer.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jonaki.optimizer.TestSites.site;

import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.Strategy;
import org.jonaki.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures are from dispatch-baselines.md, beside the data. */
class ReferenceYearBacktestIT {
    private static BacktestResult run(String name, Strategy strategy) {
        Site site = SiteFile.read(Needs.shared("sites/" + name + ".yaml"));
        return new Backtest(site, SeriesFile.read(Needs.shared("data/" + name + "-2016.csv"), site)).run(strategy);
    }

    @ParameterizedTest
    @CsvSource({
        "ouessant,  LOAD_FOLLOWING, 1307143.49, 1118471.08, 3097, 239",
        "ouessant,  CYCLE_CHARGING, 1193334.49,  981367.65, 1665, 709",
        "el-espino, LOAD_FOLLOWING,   16660.20,   13310.73, 2747, 474",
        "el-espino, CYCLE_CHARGING,   14126.87,   11110.38, 1131, 633"
    })
    void theRulesEqualTheBaselines(
            String name, Strategy strategy, double cost, double fuelL, double hours, int starts) {
        BacktestResult result = run(name, strategy);

        assertThat(result.cost()).isCloseTo(cost, within(0.01));
        assertThat(result.fuelL()).isCloseTo(fuelL, within(0.01));
        assertThat(result.gensetHours()).isEqualTo(hours);
        assertThat(result.starts()).isEqualTo(starts);
        assertThat(result.unservedKwh()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"ouessant, 1085312.91, 1085052.13", "el-espino, 11428.11, 11421.90"})
    void foresightIsWithinATenthOfAPercentOfTheOptimum(String name, double optimum, double lowerBound) {
        BacktestResult result = run(name, Strategy.OPTIMAL);

        assertThat(result.cost()).isCloseTo(optimum, withinPercentage(0.1)).isGreaterThan(lowerBound);
        assertThat(result.unservedKwh()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"ouessant, 1193334.49, 4.4", "el-espino, 14126.87, 11"})
    void predictiveBeatsTheBestCycleCharging(String name, double cycleCharging, double leastSavingPercent) {
        BacktestResult result = run(name, Strategy.PREDICTIVE);

        assertThat(100 * (1 - result.cost() / cycleCharging)).isGreaterThanOrEqualTo(leastSavingPercent);
        assertThat(result.unservedKwh()).isZero();
        assertThat(result.fallbackSteps()).isZero();
    }
}
