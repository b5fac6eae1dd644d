package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    /** A category that has returned is not rationed again for this long; only a real shortage takes it. */
    private static final Duration LEAST_ON = Duration.ofMinutes(5);

    /** Loads that have been off all start together, and draw more than they did. */
    private static final double COLD_LOAD_PICK_UP = 1.5;

    private static final double LEAST_MARGIN = 0.05;

    /** What a category drew says less as the day moves on. */
    private static final Duration HALF_LIFE = Duration.ofHours(2);

    /** Short of this, a deficit is the noise of meters that are not read at the same instant. */
    private static final double NOISE = 0.01;

    private final Site site;
    private final Pace pace;
    private final int served;
    private final Moment switched;
    private final Cut cut;
    private final Shares shares;

    /** The last cut; until it has been measured, with the load that went before it. */
    private record Cut(Moment at, int servedBefore, OptionalDouble demandBeforeKw) {}

    private Shedding(Site site, Pace pace, int served, Moment switched, Cut cut, Shares shares) {
        this.site = site;
        this.pace = pace;
        this.served = served;
        this.switched = switched;
        this.cut = cut;
        this.shares = shares;
    }

    public static Shedding none(Site site, Pace pace) {
        int all = site.categories().size();
        var never = new Cut(Moment.LONG_AGO, all, OptionalDouble.empty());
        return new Shedding(site, pace, all, Moment.LONG_AGO, never, Shares.of(site));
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
        Set<Id> off = reports.stream()
                .flatMap(report -> report.shed().stream()
                        .filter(category -> !report.local().held().contains(category)))
                .collect(Collectors.toSet());
        long on = site.categoryIds().stream()
                .skip(1)
                .takeWhile(category -> !off.contains(category))
                .count();
        return serve(1 + (int) on, now, OptionalDouble.empty());
    }

    /** Learns what the last cut saved, once that shows. */
    public Shedding measure(Supply supply) {
        if (!shows(supply) || cut.demandBeforeKw().orElse(0) <= 0) {
            return this;
        }
        Shares learnt = shares.afterCut(
                cut.servedBefore(),
                served,
                supply.demandKw() / cut.demandBeforeKw().getAsDouble());
        return new Shedding(site, pace, served, switched, new Cut(cut.at(), served, OptionalDouble.empty()), learnt);
    }

    /** Empty in a blackout, and until the last switching shows in the figures. */
    public Optional<Demand> demand(Supply supply, Moment now) {
        return shows(supply) ? Optional.of(estimate(supply, now)) : Optional.empty();
    }

    /** The spare power that the next category needs before it returns; zero if none is waiting. */
    public double toRestoreKw(Supply supply, int allowed, Moment now) {
        if (served >= allowed) {
            return 0;
        }
        double kw = estimate(supply, now).faded().kwByRank().get(served);
        return Math.max(COLD_LOAD_PICK_UP * kw, LEAST_MARGIN * supply.demandKw());
    }

    /** Takes one step. {@code allowed} is the number of categories that dispatch can afford to serve. */
    public Shedding next(Supply supply, int allowed, Moment now) {
        if (supply.blackout()) {
            return serve(1, now, OptionalDouble.empty());
        }
        Duration sinceSwitching = pace.plantTime(now).since(pace.plantTime(switched));
        boolean waited = sinceSwitching.compareTo(site.control().restoreStep()) >= 0;
        // Blind, it does as the agents would with no controller, or its leases would keep the village dark.
        if (supply.isUnknown()) {
            return waited ? serve(Math.min(served + 1, site.categories().size()), now, OptionalDouble.empty()) : this;
        }
        // Until the last change shows in the figures, another would answer the same shortage twice.
        if (!shows(supply)) {
            return this;
        }
        boolean justRestored = cut.servedBefore() < served && sinceSwitching.compareTo(LEAST_ON) < 0;
        if (mustCut(supply, justRestored ? served : allowed)) {
            return serve(served - cuts(supply), now, OptionalDouble.of(supply.demandKw()));
        }
        if (served < allowed && waited && supply.lastingKw() >= toRestoreKw(supply, allowed, now)) {
            return serve(served + 1, now, OptionalDouble.empty());
        }
        return this;
    }

    private boolean mustCut(Supply supply, int allowed) {
        return served > 1 && (served > allowed || supply.bearableKw() < -NOISE * supply.demandKw());
    }

    private boolean shows(Supply supply) {
        return !supply.blackout() && !supply.isUnknown() && supply.asOf().isAtLeast(SETTLE, switched);
    }

    private Demand estimate(Supply supply, Moment now) {
        List<Double> kwByRank = IntStream.range(0, site.categories().size())
                .mapToObj(rank -> shares.kw(rank, served, supply.demandKw()))
                .toList();
        double halfLives = (double) now.since(cut.at()).toMillis() * pace.speed() / (double) HALF_LIFE.toMillis();
        return new Demand(kwByRank, served, Math.pow(0.5, halfLives));
    }

    /** A lack of energy leaves time to go one category at a time. An overload trips the sources in seconds. */
    private int cuts(Supply supply) {
        double overload = supply.demandKw() > 0 ? -supply.peakKw() / supply.demandKw() : 0;
        return Math.max(1, Math.min(served - 1, (int) Math.ceil(overload * served)));
    }

    private Shedding serve(int categories, Moment now, OptionalDouble demandBeforeKw) {
        if (categories == served) {
            return this;
        }
        Moment cutAt = categories < served ? now : cut.at();
        return new Shedding(site, pace, categories, now, new Cut(cutAt, served, demandBeforeKw), shares);
    }
}
