package org.jonaki.control.shedding;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.control.balance.FeederLoads;
import org.jonaki.control.balance.MeterPlausibility;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Sheds loads by category, least important first, so that in a shortage everyone loses a little and nobody is cut off.
 * The first category is never shed. An overloaded feeder has a cut of its own, behind it alone. Immutable.
 */
public final class LoadShedding {
    /** A motor's start does a line no harm. */
    private static final Duration OVERLOAD_DELAY = Duration.ofSeconds(10);

    /** A household tells of a change in its load within about this time. */
    private static final Duration METER_LAG = Duration.ofMillis(1_500);

    private final Site site;
    private final TimeScale timeScale;
    private final List<CpuLoadModel> loadModels;
    private final ShedSequence village;
    private final Map<Id, FeederRelief> reliefs;

    /** The cut behind one feeder, the CPUs that it reaches, and since when it has been needed. */
    private record FeederRelief(ShedSequence sequence, Set<Id> cpus, NetworkTime since) {}

    private LoadShedding(
            Site site,
            TimeScale timeScale,
            List<CpuLoadModel> loadModels,
            ShedSequence village,
            Map<Id, FeederRelief> reliefs) {
        this.site = site;
        this.timeScale = timeScale;
        this.loadModels = loadModels;
        this.village = village;
        this.reliefs = reliefs;
    }

    /** With what an earlier run knew: how long each CPU has gone without each category, and which feeders were relieved. */
    public static LoadShedding of(
            Site site,
            TimeScale timeScale,
            Map<Id, Map<Id, Double>> unservedS,
            Set<Id> overloadedFeeders,
            NetworkTime now) {
        List<CpuLoadModel> loadModels = site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .map(cpu -> CpuLoadModel.of(
                        cpu, site, unservedS.getOrDefault(cpu.id(), Map.of()), timeScale.plantTime(now)))
                .toList();
        Map<Id, FeederRelief> reliefs = site.feeders().stream()
                .map(Feeder::id)
                .filter(overloadedFeeders::contains)
                .collect(Collectors.toMap(id -> id, id -> relief(site, id, NetworkTime.LONG_AGO)));
        return new LoadShedding(
                site,
                timeScale,
                loadModels,
                ShedSequence.serving(site.categories().size()),
                reliefs);
    }

    /** For the same site with other CPUs, or another order of categories. What is known of those that stay is kept, and so is the cut. */
    public LoadShedding withSite(Site other, NetworkTime now) {
        Map<Cpu, CpuLoadModel> known = loadModels.stream()
                .filter(one -> other.categories().equals(site.categories()))
                .collect(Collectors.toMap(CpuLoadModel::cpu, one -> one));
        List<CpuLoadModel> next = of(other, timeScale, unservedS(now), Set.of(), now).loadModels.stream()
                .map(fresh -> known.getOrDefault(fresh.cpu(), fresh))
                .toList();
        var widened = new HashMap<>(reliefs);
        widened.replaceAll((feeder, relief) -> new FeederRelief(
                reordered(relief.sequence(), other, now),
                relief(other, feeder, relief.since()).cpus(),
                relief.since()));
        return new LoadShedding(other, timeScale, next, reordered(village, other, now), widened);
    }

    /** Nothing that is off may come on just by moving up, so the cut goes to the first such. It then eases as ever. */
    private ShedSequence reordered(ShedSequence sequence, Site other, NetworkTime now) {
        List<Id> on = site.categoryIds().subList(0, sequence.level().served());
        return other.categories().equals(site.categories())
                ? sequence
                : sequence.force(
                        ShedLevel.at((int) other.categoryIds().stream()
                                .takeWhile(on::contains)
                                .count()),
                        now);
    }

    public Map<Id, Map<Id, Double>> unservedS(NetworkTime now) {
        return loadModels.stream()
                .collect(Collectors.toMap(
                        model -> model.cpu().id(),
                        model -> model.loads().stream()
                                .collect(Collectors.toMap(
                                        CategoryLoad::category, load -> load.unservedS(timeScale.plantTime(now))))));
    }

    /** The feeders behind which loads are shed for the feeder's own sake. */
    public Set<Id> overloadedFeeders() {
        return reliefs.keySet().stream()
                .filter(feeder ->
                        requireNonNull(reliefs.get(feeder)).sequence().level().served() < categories())
                .collect(Collectors.toSet());
    }

    /** The categories that are off across the village, the first of them perhaps only for some. */
    public List<Id> shed() {
        return site.categoryIds().subList(village.level().served(), categories());
    }

    /** Whether some have the first of the shed categories on. */
    public boolean isRotating() {
        return !village.level().spared().isEmpty();
    }

    /** How many of the site's categories a CPU is to have on. */
    public int servedAt(Id cpu) {
        int served = village.level().servedAt(cpu);
        for (FeederRelief relief : reliefs.values()) {
            served = relief.cpus().contains(cpu)
                    ? Math.min(served, relief.sequence().level().servedAt(cpu))
                    : served;
        }
        return served;
    }

    /** Learns from the CPUs' reports. */
    public LoadShedding observe(
            CpuTelemetry telemetry, MeterPlausibility plausibility, double demandKw, NetworkTime now) {
        var next = new ArrayList<>(loadModels);
        NetworkTime plantNow = timeScale.plantTime(now);
        next.replaceAll(one -> one.update(
                telemetry.online(one.cpu().id(), now), plausibility, demandKw / loadModels.size(), plantNow));
        return new LoadShedding(site, timeScale, next, village, reliefs);
    }

    /** Takes over from what the CPUs are doing, so that a controller that restarts in a shortage switches nothing. */
    public LoadShedding adopt(List<Report> reports, NetworkTime now) {
        if (reports.isEmpty()) {
            return this;
        }
        var next = new HashMap<>(reliefs);
        next.replaceAll((feeder, relief) -> new FeederRelief(
                adopted(relief.sequence(), reports, relief.cpus()::contains, now), relief.cpus(), relief.since()));
        Predicate<Id> unrelieved = cpu ->
                reliefs.values().stream().noneMatch(relief -> relief.cpus().contains(cpu));
        return new LoadShedding(site, timeScale, loadModels, adopted(village, reports, unrelieved, now), next);
    }

    /** Empty in a blackout, and until the last switching shows in the figures. */
    public Optional<DemandEstimate> demand(SupplyMargin margin, NetworkTime now) {
        return village.isMeasurable(margin)
                ? Optional.of(DemandEstimate.of(
                        loadModels, this::servedAt, categories(), margin.demandKw(), timeScale.plantTime(now)))
                : Optional.empty();
    }

    /** The spare power that the next category needs before it returns; zero if none is waiting. */
    public double toRestoreKw(SupplyMargin margin, LoadBudget budget, NetworkTime now) {
        return village.toRestoreKw(
                margin, budget, new ShedRotation(loadModels, categories(), 1, timeScale.plantTime(now)));
    }

    public LoadShedding next(SupplyMargin margin, LoadBudget budget, FeederLoads feeders, NetworkTime now) {
        var next = new HashMap<Id, FeederRelief>();
        for (Feeder feeder : site.feeders()) {
            relieve(feeder, feeders, now).ifPresent(relief -> next.put(feeder.id(), relief));
        }
        var rotation = new ShedRotation(loadModels, categories(), scale(margin.demandKw()), timeScale.plantTime(now));
        return new LoadShedding(
                site,
                timeScale,
                loadModels,
                village.next(margin, budget, rotation, site.control(), timeScale, now),
                next);
    }

    /** With all but the first category off, to return in steps. */
    public LoadShedding shedAllButFirst(NetworkTime now) {
        return new LoadShedding(
                site,
                timeScale,
                loadModels,
                new ShedSequence(ShedLevel.at(1), now, NetworkTime.LONG_AGO, NetworkTime.LONG_AGO),
                reliefs);
    }

    private Optional<FeederRelief> relieve(Feeder feeder, FeederLoads feeders, NetworkTime now) {
        double spareKw = feeders.spareKw(feeder);
        FeederRelief known = reliefs.get(feeder.id());
        if (spareKw >= 0 && (known == null || known.sequence().isOver(categories(), timeScale, now))) {
            return Optional.empty();
        }
        FeederRelief relief = known == null ? relief(site, feeder.id(), now) : known;
        if (!now.isAtLeastAfter(OVERLOAD_DELAY, relief.since())) {
            return Optional.of(relief);
        }
        var margin = new SupplyMargin(
                Math.max(0, feeders.kw(feeder)), spareKw, spareKw, spareKw, false, now.plus(METER_LAG.negated()));
        var rotation = new ShedRotation(
                loadModels.stream()
                        .filter(one -> relief.cpus().contains(one.cpu().id()))
                        .toList(),
                categories(),
                1,
                timeScale.plantTime(now));
        return Optional.of(new FeederRelief(
                relief.sequence()
                        .next(margin, new LoadBudget(categories(), 0), rotation, site.control(), timeScale, now),
                relief.cpus(),
                relief.since()));
    }

    private ShedSequence adopted(ShedSequence sequence, List<Report> reports, Predicate<Id> which, NetworkTime now) {
        List<Report> theirs =
                reports.stream().filter(report -> which.test(report.cpu())).toList();
        return sequence.force(sequence.level().correctedBy(theirs, site.categoryIds()), now);
    }

    private double scale(double demandKw) {
        double meteredKw = 0;
        for (CpuLoadModel model : loadModels) {
            meteredKw += model.meteredKw();
        }
        return meteredKw > 0 ? demandKw / meteredKw : 1;
    }

    private int categories() {
        return site.categories().size();
    }

    private static FeederRelief relief(Site site, Id feeder, NetworkTime since) {
        Set<Id> behind = site.feeders().stream()
                .map(Feeder::id)
                .filter(id -> site.pathTo(Optional.of(id)).contains(feeder))
                .collect(Collectors.toSet());
        return new FeederRelief(
                ShedSequence.serving(site.categories().size()),
                site.cpus().stream()
                        .filter(cpu -> cpu.feeder().filter(behind::contains).isPresent())
                        .map(Cpu::id)
                        .collect(Collectors.toSet()),
                since);
    }
}
