package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jonaki.control.balance.Credence;
import org.jonaki.control.fleet.Contact;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * The loads of one CPU. It has one meter for all of them, so their draws start from the site file's shares, and are
 * corrected each time that a cut shows what went off.
 *
 * @param heard when its last report came; long ago while it is offline
 * @param cut the last one, until it has been measured
 * @param peakKw the most that it has been believed to draw
 */
record Household(Cpu cpu, List<Load> loads, Moment heard, Optional<Cut> cut, double peakKw) {
    /** A load that moves during a cut can make it seem to save nothing, or everything. */
    private static final double LEAST_PART = 0.02;

    /** Under this, a meter shows a house that is dark, and says nothing of its loads. */
    private static final double LEAST_KW = 0.001;

    private static final Duration SETTLE = Duration.ofMillis(500);

    /** {@code at} is in plant time, as the loads have it, and {@code heard} in the network's. */
    record Cut(Moment at, Moment heard, double beforeKw) {}

    static Household of(Cpu cpu, Site site, Map<Id, Double> missedS, Moment plantNow) {
        double most =
                site.categories().stream().mapToDouble(Category::share).max().orElseThrow();
        List<Load> loads = cpu.categories().stream()
                .map(category -> {
                    int rank = site.categoryIds().indexOf(category);
                    return new Load(
                            cpu.id(),
                            category,
                            rank,
                            Math.max(site.categories().get(rank).share(), LEAST_PART * most),
                            false,
                            plantNow,
                            missedS.getOrDefault(category, 0.0),
                            false);
                })
                .toList();
        return new Household(cpu, loads, Moment.LONG_AGO, Optional.empty(), 0);
    }

    boolean answers() {
        return !heard.equals(Moment.LONG_AGO);
    }

    /** {@code usualKw} stands in for a meter. An agent that is out of reach soon switches everything on. */
    Household after(Optional<Contact> contact, Credence credence, double usualKw, Moment plantNow) {
        if (contact.map(Contact::heard).orElse(Moment.LONG_AGO).equals(heard)) {
            return this;
        }
        if (contact.isEmpty()) {
            return new Household(
                    cpu, each(load -> load.switched(false, plantNow)), Moment.LONG_AGO, Optional.empty(), peakKw);
        }
        Report report = contact.get().report();
        List<Load> switched = each(load -> load.switched(report.shed().contains(load.category()), plantNow));
        if (answers() && !switched.equals(loads)) {
            // The meter's figure in this report is from before the relays moved.
            boolean onlyCut = loads.stream()
                    .noneMatch(load -> load.off() && !report.shed().contains(load.category()));
            return new Household(
                    cpu,
                    switched,
                    contact.get().heard(),
                    Optional.of(new Cut(plantNow, contact.get().heard(), sum(load -> !load.off())))
                            .filter(one -> onlyCut),
                    peakKw);
        }
        var next = new Household(cpu, switched, contact.get().heard(), cut, peakKw);
        if (report.meter().valid(Quantity.POWER_W).isEmpty()) {
            return new Household(cpu, switched, next.heard, Optional.empty(), peakKw)
                    .drawing(usualKw * next.sum(load -> !load.off()) / next.sum(load -> true));
        }
        double kw = credence.kw(report.meter());
        return cut.isPresent() && !next.heard.isAtLeast(SETTLE, cut.get().heard())
                ? next
                : next.learning(kw).drawing(kw);
    }

    /** How far to believe the figures of the loads that it has off unasked: together they are no more than its peak. */
    double beliefInUnasked(int served) {
        double kw = sum(load -> load.off() && load.rank() < served);
        return kw > peakKw ? peakKw / kw : 1;
    }

    /** What it has been seen to draw with the loads that are on. */
    double meteredKw() {
        return sum(load -> !load.off() && load.measured());
    }

    private Household learning(double kw) {
        if (cut.isEmpty()) {
            return this;
        }
        Cut last = cut.get();
        Predicate<Load> gone = load -> load.off() && load.since().equals(last.at());
        boolean dark = kw < LEAST_KW && sum(load -> !load.off()) > 0;
        double factor = dark ? 1 : Math.max(LEAST_PART * last.beforeKw(), last.beforeKw() - kw) / sum(gone);
        return new Household(
                cpu, each(load -> gone.test(load) ? load.scaled(factor) : load), heard, Optional.empty(), peakKw);
    }

    /** Loads that have never been seen on keep their proportion to the rest. */
    private Household drawing(double kw) {
        double onKw = sum(load -> !load.off());
        return kw < LEAST_KW || onKw == 0
                ? this
                : new Household(
                        cpu,
                        each(load -> load.off() && load.measured() ? load : load.scaled(kw / onKw)),
                        heard,
                        cut,
                        Math.max(peakKw, kw));
    }

    private double sum(Predicate<Load> which) {
        double kw = 0;
        // By index, to make no iterator for each household at each step.
        for (int i = 0; i < loads.size(); i++) {
            kw += which.test(loads.get(i)) ? loads.get(i).kw() : 0;
        }
        return kw;
    }

    private List<Load> each(UnaryOperator<Load> change) {
        var changed = new ArrayList<>(loads);
        changed.replaceAll(change);
        return changed;
    }
}
