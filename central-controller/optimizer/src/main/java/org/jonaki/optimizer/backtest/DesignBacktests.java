package org.jonaki.optimizer.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jspecify.annotations.Nullable;

/** Runs many sizes of one plant through one series. Never changed once it is made, so threads may share it. */
public final class DesignBacktests {
    final Series series;
    final Map<Column, double[]> columns = new EnumMap<>(Column.class);

    /** Rows of one period have the same prices, outages and timetables, so a run works out one merit order for them. */
    final int[] periodOfRow;

    /** A time in each period. */
    final List<Instant> periodTimes = new ArrayList<>();

    /** The site has every source that a design may have, in any size. */
    public DesignBacktests(Site largestSite, Series series) {
        this.series = series;
        Arrays.stream(Column.values()).forEach(column -> columns.put(column, series.values(column)));
        DispatchModel plant = DispatchModel.of(largestSite);
        var periods = new HashMap<List<Object>, Integer>();
        periodOfRow = new int[series.rows()];
        for (int row = 0; row < periodOfRow.length; row++) {
            Instant time = series.time(row);
            periodOfRow[row] =
                    periods.computeIfAbsent(new MeritOrder(plant, time, series.step()).equalityKey(), key -> {
                        periodTimes.add(time);
                        return periodTimes.size() - 1;
                    });
        }
    }

    /** Whether a year takes a fraction of a millisecond. Otherwise it needs a full {@link Backtest}, and takes up to seconds. */
    public static boolean isFast(Site site, Duration step) {
        Strategy strategy = site.dispatch().strategy();
        return (strategy == Strategy.LOAD_FOLLOWING || strategy == Strategy.CYCLE_CHARGING)
                && step.toMinutes() >= 1
                && site.categories().stream()
                        .allMatch(category -> category.lostLoadPerKwh().isEmpty())
                && site.gensets().stream()
                        .allMatch(genset -> genset.tank().isEmpty()
                                && genset.minRun().compareTo(step) <= 0
                                && genset.minRest().compareTo(step) <= 0);
    }

    /** Runs the site by its own strategy, and hands each step to {@code trace} if there is one. */
    public PlantUsage run(Site site, Optional<KineticParameters> kinetics, @Nullable Consumer<StepFlows> trace) {
        if (isFast(site, series.step())) {
            return new FastRuleBacktest(this, site, kinetics).run(trace);
        }
        Consumer<BacktestStep> steps =
                trace == null ? step -> {} : step -> trace.accept(StepFlows.of(site, series, step));
        return new Backtest(site, series, kinetics)
                .run(site.dispatch().strategy(), steps, done -> {})
                .usage();
    }
}
