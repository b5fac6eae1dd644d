package org.jonaki.optimizer.backtest;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jspecify.annotations.Nullable;

/** Runs many sizes of one plant through one series. Immutable, so that threads may share it. */
public final class DesignBacktests {
    private final Series series;
    private final FastRuleBacktest.PreparedSeries prepared;

    /** The site has every source that a design may have, in any size. */
    public DesignBacktests(Site largestSite, Series series) {
        this.series = series;
        this.prepared = FastRuleBacktest.PreparedSeries.of(largestSite, series);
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
            return new FastRuleBacktest(prepared, site, kinetics).run(trace);
        }
        Consumer<BacktestStep> steps =
                trace == null ? step -> {} : step -> trace.accept(StepFlows.of(site, series, step));
        return new Backtest(site, series, kinetics)
                .run(site.dispatch().strategy(), steps, done -> {})
                .usage();
    }
}
