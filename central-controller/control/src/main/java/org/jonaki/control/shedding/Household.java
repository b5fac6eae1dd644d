package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
 */
record Household(Cpu cpu, List<Load> loads, Moment heard, Optional<Cut> cut) {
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
        return new Household(cpu, loads, Moment.LONG_AGO, Optional.empty());
    }

    boolean answers() {
        return !heard.equals(Moment.LONG_AGO);
    }

    /** {@code usualKw} stands in for a meter. An agent that is out of reach soon switches everything on. */
    Household after(Optional<Contact> contact, double usualKw, Moment plantNow) {
        if (contact.map(Contact::heard).orElse(Moment.LONG_AGO).equals(heard)) {
            return this;
        }
        if (contact.isEmpty()) {
            return new Household(cpu, each(load -> load.switched(false, plantNow)), Moment.LONG_AGO, Optional.empty());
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
                            .filter(one -> onlyCut));
        }
        var next = new Household(cpu, switched, contact.get().heard(), cut);
        OptionalDouble watts = report.meter().valid(Quantity.POWER_W);
        if (watts.isEmpty()) {
            return new Household(cpu, switched, next.heard, Optional.empty())
                    .drawing(usualKw * next.sum(load -> !load.off()) / next.sum(load -> true));
        }
        return cut.isPresent() && !next.heard.isAtLeast(SETTLE, cut.get().heard())
                ? next
                : next.learning(watts.getAsDouble() / 1000).drawing(watts.getAsDouble() / 1000);
    }

    private Household learning(double kw) {
        if (cut.isEmpty()) {
            return this;
        }
        Cut last = cut.get();
        Predicate<Load> gone = load -> load.off() && load.since().equals(last.at());
        boolean dark = kw < LEAST_KW && sum(load -> !load.off()) > 0;
        double factor =
                dark ? 1 : Math.max(LEAST_PART * last.beforeKw(), last.beforeKw() - Math.max(0, kw)) / sum(gone);
        return new Household(cpu, each(load -> gone.test(load) ? load.scaled(factor) : load), heard, Optional.empty());
    }

    /** Loads that have never been seen on keep their proportion to the rest. */
    private Household drawing(double kw) {
        double onKw = sum(load -> !load.off());
        return kw < LEAST_KW || onKw == 0
                ? this
                : new Household(
                        cpu, each(load -> load.off() && load.measured() ? load : load.scaled(kw / onKw)), heard, cut);
    }

    private double sum(Predicate<Load> which) {
        double kw = 0;
        for (Load load : loads) {
            kw += which.test(load) ? load.kw() : 0;
        }
        return kw;
    }

    private List<Load> each(UnaryOperator<Load> change) {
        var changed = new ArrayList<>(loads);
        changed.replaceAll(change);
        return changed;
    }
}
