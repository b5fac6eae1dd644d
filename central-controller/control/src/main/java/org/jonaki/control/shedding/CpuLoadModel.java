package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jonaki.control.balance.MeterPlausibility;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The loads of one CPU. It has one meter for all of them, so their draws start from the site file's shares, and are
 * corrected each time that a cut shows what went off.
 *
 * @param reportedAt when its last report came; long ago while it is offline
 * @param pendingShed the last one, until it has been measured
 * @param peakKw the most that it has been believed to draw
 */
record CpuLoadModel(
        Cpu cpu, List<CategoryLoad> loads, NetworkTime reportedAt, Optional<ShedEvent> pendingShed, double peakKw) {
    /** A load that moves during a cut can make it seem to save nothing, or everything. */
    private static final double MIN_SHARE = 0.02;

    /** Under this, a meter shows a house that is dark, and says nothing of its loads. */
    private static final double MIN_KW = 0.001;

    private static final Duration SETTLE = Duration.ofMillis(500);

    /** {@code at} is in plant time, as the loads have it, and {@code heard} in the network's. */
    record ShedEvent(NetworkTime at, NetworkTime reportedAt, double beforeKw) {}

    static CpuLoadModel of(Cpu cpu, Site site, Map<Id, Double> unservedS, NetworkTime plantNow) {
        double most =
                site.categories().stream().mapToDouble(Category::share).max().orElseThrow();
        List<CategoryLoad> loads = cpu.categories().stream()
                .map(category -> {
                    int rank = site.categoryIds().indexOf(category);
                    return new CategoryLoad(
                            cpu.id(),
                            category,
                            rank,
                            Math.max(site.categories().get(rank).share(), MIN_SHARE * most),
                            false,
                            plantNow,
                            unservedS.getOrDefault(category, 0.0),
                            false);
                })
                .toList();
        return new CpuLoadModel(cpu, loads, NetworkTime.LONG_AGO, Optional.empty(), 0);
    }

    boolean isOnline() {
        return !reportedAt.equals(NetworkTime.LONG_AGO);
    }

    /** {@code usualKw} stands in for a meter. An agent that is out of reach soon switches everything on. */
    CpuLoadModel update(
            Optional<ReceivedReport> received, MeterPlausibility plausibility, double usualKw, NetworkTime plantNow) {
        if (received.map(ReceivedReport::receivedAt)
                .orElse(NetworkTime.LONG_AGO)
                .equals(reportedAt)) {
            return this;
        }
        if (received.isEmpty()) {
            return new CpuLoadModel(
                    cpu,
                    mapLoads(load -> load.switched(false, plantNow)),
                    NetworkTime.LONG_AGO,
                    Optional.empty(),
                    peakKw);
        }
        Report report = received.get().report();
        List<CategoryLoad> switched =
                mapLoads(load -> load.switched(report.shed().contains(load.category()), plantNow));
        if (isOnline() && !switched.equals(loads)) {
            // The meter's figure in this report is from before the relays moved.
            boolean onlyCut = loads.stream()
                    .noneMatch(load -> load.off() && !report.shed().contains(load.category()));
            return new CpuLoadModel(
                    cpu,
                    switched,
                    received.get().receivedAt(),
                    Optional.of(new ShedEvent(plantNow, received.get().receivedAt(), sum(load -> !load.off())))
                            .filter(one -> onlyCut),
                    peakKw);
        }
        var next = new CpuLoadModel(cpu, switched, received.get().receivedAt(), pendingShed, peakKw);
        if (report.meter().valid(Quantity.POWER_W).isEmpty()) {
            return new CpuLoadModel(cpu, switched, next.reportedAt, Optional.empty(), peakKw)
                    .scaleTo(usualKw * next.sum(load -> !load.off()) / next.sum(load -> true));
        }
        double kw = plausibility.kw(report.meter());
        return pendingShed.isPresent()
                        && !next.reportedAt.isAtLeastAfter(
                                SETTLE, pendingShed.get().reportedAt())
                ? next
                : next.learnFromShed(kw).scaleTo(kw);
    }

    /** How far to believe the figures of the loads that it has off unasked: together they are no more than its peak. */
    double unorderedShedWeight(int served) {
        double kw = sum(load -> load.off() && load.rank() < served);
        return kw > peakKw ? peakKw / kw : 1;
    }

    /** What it has been seen to draw with the loads that are on. */
    double meteredKw() {
        return sum(load -> !load.off() && load.measured());
    }

    private CpuLoadModel learnFromShed(double kw) {
        if (pendingShed.isEmpty()) {
            return this;
        }
        ShedEvent last = pendingShed.get();
        Predicate<CategoryLoad> gone = load -> load.off() && load.since().equals(last.at());
        boolean dark = kw < MIN_KW && sum(load -> !load.off()) > 0;
        double factor = dark ? 1 : Math.max(MIN_SHARE * last.beforeKw(), last.beforeKw() - kw) / sum(gone);
        return new CpuLoadModel(
                cpu,
                mapLoads(load -> gone.test(load) ? load.scaled(factor) : load),
                reportedAt,
                Optional.empty(),
                peakKw);
    }

    /** Loads that have never been seen on keep their proportion to the rest. */
    private CpuLoadModel scaleTo(double kw) {
        double onKw = sum(load -> !load.off());
        return kw < MIN_KW || onKw == 0
                ? this
                : new CpuLoadModel(
                        cpu,
                        mapLoads(load -> load.off() && load.measured() ? load : load.scaled(kw / onKw)),
                        reportedAt,
                        pendingShed,
                        Math.max(peakKw, kw));
    }

    private double sum(Predicate<CategoryLoad> which) {
        double kw = 0;
        // By index, to make no iterator for each household at each step.
        for (int i = 0; i < loads.size(); i++) {
            kw += which.test(loads.get(i)) ? loads.get(i).kw() : 0;
        }
        return kw;
    }

    private List<CategoryLoad> mapLoads(UnaryOperator<CategoryLoad> change) {
        var changed = new ArrayList<>(loads);
        changed.replaceAll(change);
        return changed;
    }
}
