package org.jonaki.optimizer.backtest;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jspecify.annotations.Nullable;

/** Runs many sizes of one plant through one series. Immutable, so that threads may share it. */
public final class Trials {
    private final Series series;
    private final Sprint.Course course;

    /** The site has every source that a trial may have, in any size. */
    public Trials(Site fullest, Series series) {
        this.series = series;
        this.course = Sprint.Course.of(fullest, series);
    }

    /** Whether a year takes a fraction of a millisecond. Otherwise it is a backtest, and takes up to seconds. */
    public static boolean isQuick(Site site, Duration step) {
        Strategy strategy = site.dispatch().strategy();
        return (strategy == Strategy.LOAD_FOLLOWING || strategy == Strategy.CYCLE_CHARGING)
                && step.toMinutes() >= 1
                && site.categories().stream()
                        .allMatch(category -> category.lostLoadPerKwh().isEmpty())
                && site.sources(Genset.class).stream()
                        .allMatch(genset -> genset.tank().isEmpty()
                                && genset.minRun().compareTo(step) <= 0
                                && genset.minRest().compareTo(step) <= 0);
    }

    /** Runs the site by its own strategy, and hands each step to {@code trace} if there is one. */
    public Usage run(Site site, Optional<Kinetics> kinetics, @Nullable Consumer<Flow> trace) {
        if (isQuick(site, series.step())) {
            return new Sprint(course, site, kinetics).run(trace);
        }
        var meters = new Meters(site, series, trace == null ? flow -> {} : trace);
        return meters.usage(
                new Backtest(site, series, kinetics).run(site.dispatch().strategy(), meters, done -> {}));
    }
}
