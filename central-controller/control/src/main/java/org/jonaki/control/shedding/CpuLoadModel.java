package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jonaki.control.balance.MeterPlausibility;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;

/**
 * Estimates what each category draws at one CPU. The CPU has one meter for all of them, so the estimates start from the
 * site file's shares, and are corrected each time that shedding shows how much went off.
 */
final class CpuLoadModel {
    /** A load that changes while another is shed can make that one seem to draw nothing. */
    private static final double MIN_SHARE = 0.02;
    /** Under this, the house is dark, and its meter says nothing of its loads. */
    private static final double MIN_KW = 0.001;

    private static final Duration SETTLE = Duration.ofMillis(500);

    private final Cpu cpu;
    /** Replaced and never changed, since snapshots keep it. */
    private List<CategoryLoad> loads;

    private NetworkTime reportedAt = NetworkTime.LONG_AGO;
    /** The last shedding, until its effect has been measured. */
    private Optional<ShedEvent> pendingShed = Optional.empty();

    private double peakKw;

    private record ShedEvent(PlantTime at, NetworkTime reportedAt, double beforeKw) {}

    CpuLoadModel(Cpu cpu, Site site, Map<Id, Double> unservedS, PlantTime now) {
        this.cpu = cpu;
        double maxShare =
                site.categories().stream().mapToDouble(Category::share).max().orElseThrow();
        loads = new ArrayList<>();
        for (Id category : cpu.categories()) {
            int rank = site.categoryIds().indexOf(category);
            double share = Math.max(site.categories().get(rank).share(), MIN_SHARE * maxShare);
            loads.add(new CategoryLoad(
                    cpu.id(), category, rank, share, false, now, unservedS.getOrDefault(category, 0.0), false));
        }
    }

    /** {@code usualKw} stands in for a meter. An offline CPU is taken to have all on, as its agent soon will. */
    void update(Optional<ReceivedReport> received, MeterPlausibility plausibility, double usualKw, PlantTime now) {
        NetworkTime receivedAt = received.isPresent() ? received.get().receivedAt() : NetworkTime.LONG_AGO;
        if (receivedAt.equals(reportedAt)) {
            return;
        }
        boolean wasOnline = isOnline();
        List<CategoryLoad> before = loads;
        double beforeKw = onKw();
        Set<Id> off = received.map(one -> one.report().shed()).orElse(Set.of());
        reportedAt = receivedAt;
        change(load -> load.switched(off.contains(load.category()), now));
        if (received.isEmpty()) {
            pendingShed = Optional.empty();
        } else if (wasOnline && !loads.equals(before)) {
            // The meter's figure in this report is from before the relays moved.
            boolean anyRestored = before.stream().anyMatch(load -> load.off() && !off.contains(load.category()));
            pendingShed = anyRestored ? Optional.empty() : Optional.of(new ShedEvent(now, receivedAt, beforeKw));
        } else {
            measure(received.get().report().meter(), plausibility, usualKw);
        }
    }

    Cpu cpu() {
        return cpu;
    }

    List<CategoryLoad> loads() {
        return loads;
    }

    boolean isOnline() {
        return !reportedAt.equals(NetworkTime.LONG_AGO);
    }

    /** How far to believe the loads that it has off without an order: together they count for no more than its peak. */
    double unorderedShedWeight(int served) {
        double kw = sum(load -> load.off() && load.rank() < served);
        return kw > peakKw ? peakKw / kw : 1;
    }

    /** What it has been seen to draw with the loads that are on. */
    double meteredKw() {
        return sum(load -> !load.off() && load.measured());
    }

    private void measure(Readings meter, MeterPlausibility plausibility, double usualKw) {
        if (meter.valid(Quantity.POWER_W).isEmpty()) {
            pendingShed = Optional.empty();
            scaleTo(usualKw * onKw() / sum(load -> true));
        } else if (pendingShed.isEmpty()
                || reportedAt.isAtLeastAfter(SETTLE, pendingShed.get().reportedAt())) {
            double kw = plausibility.kw(meter);
            pendingShed.ifPresent(shed -> learnFrom(shed, kw));
            pendingShed = Optional.empty();
            scaleTo(kw);
        }
    }

    private void learnFrom(ShedEvent shed, double afterKw) {
        Predicate<CategoryLoad> gone = load -> load.off() && load.since().equals(shed.at());
        boolean dark = afterKw < MIN_KW && onKw() > 0;
        double factor = dark ? 1 : Math.max(MIN_SHARE * shed.beforeKw(), shed.beforeKw() - afterKw) / sum(gone);
        change(load -> gone.test(load) ? load.scaled(factor) : load);
    }

    /** Loads that have never been seen on keep their proportion to the rest. */
    private void scaleTo(double kw) {
        double onKw = onKw();
        if (kw < MIN_KW || onKw == 0) {
            return;
        }
        change(load -> load.off() && load.measured() ? load : load.scaled(kw / onKw));
        peakKw = Math.max(peakKw, kw);
    }

    private double onKw() {
        return sum(load -> !load.off());
    }

    private double sum(Predicate<CategoryLoad> which) {
        double kw = 0;
        // By index, to make no iterator for each CPU in each cycle.
        for (int i = 0; i < loads.size(); i++) {
            kw += which.test(loads.get(i)) ? loads.get(i).kw() : 0;
        }
        return kw;
    }

    private void change(UnaryOperator<CategoryLoad> how) {
        var changed = new ArrayList<>(loads);
        changed.replaceAll(how);
        loads = changed;
    }
}
