package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * Sheds whole categories across the village, least important first, so that in a shortage everyone loses a little and
 * nobody is cut off. The first category is never shed. Immutable.
 */
public final class Shedding {
    /** From sending a lease to the sources' figures showing its effect. */
    private static final Duration SETTLE = Duration.ofMillis(1_500);

    /** Loads that have been off all start together, and draw more than they did. */
    private static final double COLD_LOAD_PICK_UP = 1.5;

    private static final double LEAST_MARGIN = 0.05;

    /** What a category drew says less as the day moves on; without fading, one evening peak could bar it for good. */
    private static final Duration HALF_LIFE = Duration.ofHours(2);

    /** Short of this, a deficit is the noise of meters that are not read at the same instant. */
    private static final double NOISE = 0.01;

    private final Site site;
    private final Pace pace;
    private final int served;
    private final Change change;
    private final Map<Integer, Draw> draws;

    /** The last switching; for a cut that has not been measured yet, with the load that went before it. */
    private record Change(Moment at, OptionalDouble demandBeforeKw) {}

    private record Draw(double kw, Moment at) {}

    private Shedding(Site site, Pace pace, int served, Change change, Map<Integer, Draw> draws) {
        this.site = site;
        this.pace = pace;
        this.served = served;
        this.change = change;
        this.draws = draws;
    }

    public static Shedding none(Site site, Pace pace) {
        return new Shedding(
                site, pace, site.categories().size(), new Change(Moment.LONG_AGO, OptionalDouble.empty()), Map.of());
    }

    /** Most important first. */
    public List<Id> shed() {
        return site.categoryIds().subList(served, site.categories().size());
    }

    /** Takes over from what the CPUs are doing, so that a controller that restarts in a shortage switches nothing on. */
    public Shedding adopt(List<Report> reports, Moment now) {
        if (reports.isEmpty()) {
            return this;
        }
        Set<Id> off = reports.stream().flatMap(report -> report.shed().stream()).collect(Collectors.toSet());
        long on = site.categoryIds().stream()
                .skip(1)
                .takeWhile(category -> !off.contains(category))
                .count();
        return serve(1 + (int) on, now, OptionalDouble.empty());
    }

    /** The spare power that the next category needs before it returns; zero if none is waiting. */
    public double toRestoreKw(Supply supply, int allowed, Moment now) {
        if (served >= allowed) {
            return 0;
        }
        // One that was never seen to go off is taken to be like those that are on.
        Draw draw = draws.getOrDefault(served, new Draw(supply.demandKw() / served, change.at()));
        double halfLives =
                (double) pace.plantTime(now).since(pace.plantTime(draw.at())).toMillis()
                        / (double) HALF_LIFE.toMillis();
        return Math.max(COLD_LOAD_PICK_UP * draw.kw() / Math.pow(2, halfLives), LEAST_MARGIN * supply.demandKw());
    }

    /** Takes one step. {@code allowed} is the number of categories that dispatch can afford to serve. */
    public Shedding next(Supply supply, int allowed, Moment now) {
        if (supply.blackout()) {
            return serve(1, now, OptionalDouble.empty());
        }
        // Until the last change shows in the figures, another would answer the same shortage twice.
        if (!supply.asOf().isAtLeast(SETTLE, change.at())) {
            return this;
        }
        return measured(supply, now).decide(supply, allowed, now);
    }

    private Shedding decide(Supply supply, int allowed, Moment now) {
        if (served > 1 && (served > allowed || supply.bearableKw() < -NOISE * supply.demandKw())) {
            return serve(served - cuts(supply), now, OptionalDouble.of(supply.demandKw()));
        }
        boolean waited = pace.plantTime(now).isAtLeast(site.control().restoreStep(), pace.plantTime(change.at()));
        if (served < allowed && waited && supply.lastingKw() >= toRestoreKw(supply, allowed, now)) {
            return serve(served + 1, now, OptionalDouble.empty());
        }
        return this;
    }

    /** A lack of energy leaves time to go one category at a time. An overload trips the sources in seconds. */
    private int cuts(Supply supply) {
        double overload = supply.demandKw() > 0 ? -supply.peakKw() / supply.demandKw() : 0;
        return Math.max(1, Math.min(served - 1, (int) Math.ceil(overload * served)));
    }

    /** Puts what the last cut saved down to the category that returns first, which errs on the careful side. */
    private Shedding measured(Supply supply, Moment now) {
        if (change.demandBeforeKw().isEmpty()) {
            return this;
        }
        var more = new HashMap<>(draws);
        more.put(served, new Draw(Math.max(0, change.demandBeforeKw().getAsDouble() - supply.demandKw()), now));
        return new Shedding(site, pace, served, new Change(change.at(), OptionalDouble.empty()), more);
    }

    private Shedding serve(int categories, Moment now, OptionalDouble demandBeforeKw) {
        return categories == served
                ? this
                : new Shedding(site, pace, categories, new Change(now, demandBeforeKw), draws);
    }
}
