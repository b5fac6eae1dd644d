package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jonaki.control.balance.FeederLoads;
import org.jonaki.control.balance.MeterPlausibility;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;

/**
 * Sheds loads by category, the least important first, so that in a shortage everyone loses a little and nobody is cut
 * off. The first category is never shed. An overloaded feeder has its own sequence, for the CPUs behind it alone.
 */
public final class LoadShedding {
    /** A motor's start does a line no harm. */
    private static final Duration OVERLOAD_DELAY = Duration.ofSeconds(10);
    /** A household reports a change in its load within about this time. */
    private static final Duration METER_LAG = Duration.ofMillis(1_500);

    private final TimeScale timeScale;
    private final ShedSequence village;
    private final Map<Id, FeederRelief> reliefs = new HashMap<>();
    private Site site;
    private List<CpuLoadModel> models;

    /** The shedding behind one feeder, the CPUs that it reaches, and since when the feeder has been overloaded. */
    private record FeederRelief(ShedSequence sequence, Set<Id> cpus, NetworkTime since) {}

    public LoadShedding(Site site, TimeScale timeScale, PersistedState persisted, NetworkTime now) {
        this.site = site;
        this.timeScale = timeScale;
        village = new ShedSequence(site, timeScale);
        models = newModels(site, persisted.unservedS(), timeScale.plantTime(now));
        for (Feeder feeder : site.feeders()) {
            if (persisted.safety().overloadedFeeders().contains(feeder.id())) {
                reliefs.put(feeder.id(), newRelief(feeder.id(), NetworkTime.LONG_AGO));
            }
        }
    }

    /** For the same site with other CPUs, or another order of categories. What is shed stays shed. */
    public void setSite(Site other, NetworkTime now) {
        boolean reordered = !other.categories().equals(site.categories());
        Map<Cpu, CpuLoadModel> known =
                reordered ? Map.of() : models.stream().collect(Collectors.toMap(CpuLoadModel::cpu, one -> one));
        models = newModels(other, unservedS(now).get(), timeScale.plantTime(now)).stream()
                .map(fresh -> known.getOrDefault(fresh.cpu(), fresh))
                .toList();
        if (reordered) {
            reorder(village, other, now);
            reliefs.values().forEach(relief -> reorder(relief.sequence(), other, now));
        }
        site = other;
        reliefs.replaceAll((feeder, relief) -> new FeederRelief(relief.sequence(), cpusBehind(feeder), relief.since()));
    }

    /** Learns from the CPUs' reports. */
    public void observe(CpuTelemetry telemetry, MeterPlausibility plausibility, double demandKw, NetworkTime now) {
        PlantTime plantNow = timeScale.plantTime(now);
        for (CpuLoadModel model : models) {
            model.update(telemetry.online(model.cpu().id(), now), plausibility, demandKw / models.size(), plantNow);
        }
    }

    /** Takes over from what the CPUs are doing, so that a controller that restarts in a shortage switches nothing. */
    public void adopt(List<Report> reports, NetworkTime now) {
        if (!reports.isEmpty()) {
            reliefs.values().forEach(relief -> adopt(relief.sequence(), reports, relief.cpus()::contains, now));
            adopt(
                    village,
                    reports,
                    cpu -> reliefs.values().stream().noneMatch(one -> one.cpus().contains(cpu)),
                    now);
        }
    }

    public void shedAndRestore(SupplyMargin margin, LoadBudget budget, FeederLoads feeders, NetworkTime now) {
        site.feeders().forEach(feeder -> relieve(feeder, feeders, now));
        double meteredKw = 0;
        for (CpuLoadModel model : models) {
            meteredKw += model.meteredKw();
        }
        village.update(margin, budget, rotation(models, meteredKw > 0 ? margin.demandKw() / meteredKw : 1, now), now);
    }

    /** The other categories then return in steps. */
    public void shedAllButFirst(NetworkTime now) {
        village.restartAt(ShedLevel.at(1), now);
    }

    /** How many of the site's categories a CPU is to have on. */
    public int servedAt(Id cpu) {
        int served = village.level().servedAt(cpu);
        for (FeederRelief relief : reliefs.values()) {
            if (relief.cpus().contains(cpu)) {
                served = Math.min(served, relief.sequence().level().servedAt(cpu));
            }
        }
        return served;
    }

    /** The categories that are off across the village, the first of them perhaps only for some. */
    public List<Id> shed() {
        return site.categoryIds()
                .subList(village.level().served(), site.categories().size());
    }

    /** Whether some CPUs have the first of the shed categories on. */
    public boolean isRotating() {
        return !village.level().spared().isEmpty();
    }

    /** Those behind which loads are shed to keep within the feeder's rating. */
    public Set<Id> overloadedFeeders() {
        return reliefs.entrySet().stream()
                .filter(one -> one.getValue().sequence().isShedding())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** How long each CPU has gone without each category, as of now. Any thread may do the slow part, later. */
    public Supplier<Map<Id, Map<Id, Double>>> unservedS(NetworkTime now) {
        PlantTime plantNow = timeScale.plantTime(now);
        List<List<CategoryLoad>> loads =
                models.stream().map(CpuLoadModel::loads).toList();
        return () -> loads.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        CategoryLoad::cpu, Collectors.toMap(CategoryLoad::category, load -> load.unservedS(plantNow))));
    }

    /** Empty in a blackout, and until the last switching shows in the readings. */
    public Optional<DemandEstimate> demand(SupplyMargin margin, NetworkTime now) {
        int categories = site.categories().size();
        return village.isMeasurable(margin)
                ? Optional.of(DemandEstimate.of(
                        models, this::servedAt, categories, margin.demandKw(), timeScale.plantTime(now)))
                : Optional.empty();
    }

    /** The spare power that the next category needs before it returns; zero if none is waiting. */
    public double toRestoreKw(SupplyMargin margin, LoadBudget budget, NetworkTime now) {
        return village.toRestoreKw(margin, budget, rotation(models, 1, now));
    }

    private void relieve(Feeder feeder, FeederLoads feeders, NetworkTime now) {
        double spareKw = feeders.spareKw(feeder);
        FeederRelief known = reliefs.get(feeder.id());
        if (spareKw >= 0 && (known == null || known.sequence().isOver(now))) {
            reliefs.remove(feeder.id());
            return;
        }
        FeederRelief relief = reliefs.computeIfAbsent(feeder.id(), id -> newRelief(id, now));
        if (now.isAtLeastAfter(OVERLOAD_DELAY, relief.since())) {
            NetworkTime asOf = now.plus(METER_LAG.negated());
            var margin = new SupplyMargin(Math.max(0, feeders.kw(feeder)), spareKw, spareKw, spareKw, false, asOf);
            List<CpuLoadModel> behind = models.stream()
                    .filter(one -> relief.cpus().contains(one.cpu().id()))
                    .toList();
            relief.sequence()
                    .update(margin, new LoadBudget(site.categories().size(), 0), rotation(behind, 1, now), now);
        }
    }

    private void adopt(ShedSequence sequence, List<Report> reports, Predicate<Id> which, NetworkTime now) {
        List<Report> theirs =
                reports.stream().filter(report -> which.test(report.cpu())).toList();
        sequence.moveTo(sequence.level().correctedBy(theirs, site.categoryIds()), now);
    }

    /** A category that is off must not come on just by moving up, so all from the first such one are shed. */
    private void reorder(ShedSequence sequence, Site other, NetworkTime now) {
        List<Id> on = site.categoryIds().subList(0, sequence.level().served());
        long served = other.categoryIds().stream().takeWhile(on::contains).count();
        sequence.moveTo(ShedLevel.at((int) served), now);
    }

    private ShedRotation rotation(List<CpuLoadModel> among, double scale, NetworkTime now) {
        return new ShedRotation(among, scale, timeScale.plantTime(now));
    }

    private FeederRelief newRelief(Id feeder, NetworkTime since) {
        return new FeederRelief(new ShedSequence(site, timeScale), cpusBehind(feeder), since);
    }

    private Set<Id> cpusBehind(Id feeder) {
        return site.cpus().stream()
                .filter(cpu -> site.pathTo(cpu.feeder()).contains(feeder))
                .map(Cpu::id)
                .collect(Collectors.toSet());
    }

    private static List<CpuLoadModel> newModels(Site site, Map<Id, Map<Id, Double>> unservedS, PlantTime now) {
        return site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .map(cpu -> new CpuLoadModel(cpu, site, unservedS.getOrDefault(cpu.id(), Map.of()), now))
                .toList();
    }
}
