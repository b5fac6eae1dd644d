package org.jonaki.optimizer.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.optimizer.TestDays.HOUR;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.site;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.Dispatch;
import org.jonaki.optimizer.TestDays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CausalityTest {
    private static final Site SITE = site(PV.replace("40", "20"), BATTERY, diesel("start_cost: 1"));

    private static List<Dispatch> dispatches(Series series, Strategy strategy) {
        var dispatches = new ArrayList<Dispatch>();
        new Backtest(SITE, series)
                .run(strategy, step -> dispatches.add(step.decision().dispatch()), done -> {});
        return dispatches;
    }

    /** From this row on, half as much load again and no sun. */
    private static Series worseFrom(int first, Series series) {
        var loadKw = new double[series.rows()];
        var pv = new double[series.rows()];
        Arrays.setAll(loadKw, row -> series.loadKw(row) * (row < first ? 1 : 1.5));
        Arrays.setAll(pv, row -> row < first ? series.pvKwPerKwp(row) : 0);
        return new Series(series.time(0), series.step(), loadKw, pv);
    }

    @ParameterizedTest
    @CsvSource({"PT1H, 1", "PT1H, 100", "PT1H, 171", "PT15M, 555", "PT5M, 1501"})
    void aChangedFutureChangesNoEarlierDecision(Duration step, int changedRow) {
        Series series = TestDays.random(changedRow, 8, step);

        List<Dispatch> original = dispatches(series, Strategy.PREDICTIVE);
        List<Dispatch> changed = dispatches(worseFrom(changedRow, series), Strategy.PREDICTIVE);

        assertThat(changed.subList(0, changedRow)).isEqualTo(original.subList(0, changedRow));
        assertThat(changed.get(changedRow)).isNotEqualTo(original.get(changedRow));
    }

    @Test
    void theSameChangeCatchesAStrategyThatLooksAhead() {
        Series series = TestDays.random(100, 8, HOUR);

        assertThat(dispatches(worseFrom(100, series), Strategy.OPTIMAL).subList(0, 100))
                .isNotEqualTo(dispatches(series, Strategy.OPTIMAL).subList(0, 100));
    }
}
