package org.jonaki.optimizer.backtest;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.Foresight;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.Plan;
import org.jonaki.optimizer.PlanRejectedException;
import org.jonaki.optimizer.Rules;
import org.jonaki.optimizer.Situation;
import org.jspecify.annotations.Nullable;

/** Runs a site through a series, by the same calls that the live controller makes. */
public record Backtest(Site site, Series series, Optional<KineticParameters> kinetics) {

    public Backtest(Site site, Series series) {
        this(site, series, Optional.empty());
    }

    public BacktestResult run(Strategy strategy) {
        return run(strategy, step -> {}, done -> {});
    }

    /** Also hands each step to {@code trace}, and tells {@code progress} how much is done, from 0 to 1. */
    public BacktestResult run(Strategy strategy, Consumer<BacktestStep> trace, DoubleConsumer progress) {
        // Foresight spends half its time before the first step.
        double before = strategy == Strategy.OPTIMAL ? 0.5 : 0;
        Function<Situation, Decision> controller = switch (strategy) {
            case LOAD_FOLLOWING -> Rules.loadFollowing(site)::decide;
            case CYCLE_CHARGING -> Rules.cycleCharging(site)::decide;
            case PREDICTIVE -> new PredictiveController(site)::decide;
            case OPTIMAL -> new Foresight(site, series, done -> progress.accept(done * before))::decide;
        };
        var plant = new BacktestPlant(site, series, kinetics);
        for (int row = 0; row < series.rows(); row++) {
            trace.accept(plant.step(row, controller.apply(plant.situation(row))));
            progress.accept(before + (1 - before) * (row + 1) / series.rows());
        }
        return plant.result();
    }

    /** The predictive controller. It never sees the series, only each situation as it comes. */
    private static final class PredictiveController {
        private final Site site;
        private History history = History.empty();
        private @Nullable Plan plan;

        PredictiveController(Site site) {
            this.site = site;
        }

        Decision decide(Situation now) {
            History past = history;
            history = past.with(now.time(), now.step(), now.demandKw(), now.renewableKw());
            try {
                if (plan == null || plan.isStale(now)) {
                    plan = Plan.make(site, past, now);
                }
                return plan.decide(now);
            } catch (PlanRejectedException e) {
                return Rules.cycleCharging(site)
                        .asFallback(String.valueOf(e.getMessage()))
                        .decide(now);
            }
        }
    }
}
