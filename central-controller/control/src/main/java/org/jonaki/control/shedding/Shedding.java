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
import org.jonaki.control.balance.Credence;
import org.jonaki.control.balance.FeederLoads;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * Sheds loads by category, least important first, so that in a shortage everyone loses a little and nobody is cut off.
 * The first category is never shed. An overloaded feeder has a cut of its own, behind it alone. Immutable.
 */
public final class Shedding {
    /** A motor's start does a line no harm. */
    private static final Duration OVERLOAD_FOR = Duration.ofSeconds(10);

    /** A household tells of a change in its load within about this time. */
    private static final Duration METERS_LAG = Duration.ofMillis(1_500);

    private final Site site;
    private final Pace pace;
    private final List<Household> households;
    private final Scheme village;
    private final Map<Id, Relief> reliefs;

    /** The cut behind one feeder, the CPUs that it reaches, and since when it has been needed. */
    private record Relief(Scheme scheme, Set<Id> cpus, Moment since) {}

    private Shedding(Site site, Pace pace, List<Household> households, Scheme village, Map<Id, Relief> reliefs) {
        this.site = site;
        this.pace = pace;
        this.households = households;
        this.village = village;
        this.reliefs = reliefs;
    }

    /** With what an earlier run knew: how long each CPU has gone without each category, and which feeders were relieved. */
    public static Shedding of(Site site, Pace pace, Map<Id, Map<Id, Double>> missedS, Set<Id> relieved, Moment now) {
        List<Household> households = site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .map(cpu -> Household.of(cpu, site, missedS.getOrDefault(cpu.id(), Map.of()), pace.plantTime(now)))
                .toList();
        Map<Id, Relief> reliefs = site.feeders().stream()
                .map(Feeder::id)
                .filter(relieved::contains)
                .collect(Collectors.toMap(id -> id, id -> relief(site, id, Moment.LONG_AGO)));
        return new Shedding(
                site, pace, households, Scheme.serving(site.categories().size()), reliefs);
    }

    /** For the same site with other CPUs, or another order of categories. What is known of those that stay is kept, and so is the cut. */
    public Shedding serving(Site other, Moment now) {
        Map<Cpu, Household> known = households.stream()
                .filter(one -> other.categories().equals(site.categories()))
                .collect(Collectors.toMap(Household::cpu, one -> one));
        List<Household> next = of(other, pace, missedS(now), Set.of(), now).households.stream()
                .map(fresh -> known.getOrDefault(fresh.cpu(), fresh))
                .toList();
        var widened = new HashMap<>(reliefs);
        widened.replaceAll((feeder, relief) -> new Relief(
                reordered(relief.scheme(), other, now),
                relief(other, feeder, relief.since()).cpus(),
                relief.since()));
        return new Shedding(other, pace, next, reordered(village, other, now), widened);
    }

    /** Nothing that is off may come on just by moving up, so the cut goes to the first such. It then eases as ever. */
    private Scheme reordered(Scheme scheme, Site other, Moment now) {
        List<Id> on = site.categoryIds().subList(0, scheme.cutoff().served());
        return other.categories().equals(site.categories())
                ? scheme
                : scheme.at(
                        Cutoff.at((int) other.categoryIds().stream()
                                .takeWhile(on::contains)
                                .count()),
                        now);
    }

    public Map<Id, Map<Id, Double>> missedS(Moment now) {
        return households.stream()
                .collect(Collectors.toMap(
                        household -> household.cpu().id(),
                        household -> household.loads().stream()
                                .collect(Collectors.toMap(Load::category, load -> load.missedS(pace.plantTime(now))))));
    }

    /** The feeders behind which loads are shed for the feeder's own sake. */
    public Set<Id> relieved() {
        return reliefs.keySet().stream()
                .filter(feeder ->
                        requireNonNull(reliefs.get(feeder)).scheme().cutoff().served() < categories())
                .collect(Collectors.toSet());
    }

    /** The categories that are off across the village, the first of them perhaps only for some. */
    public List<Id> shed() {
        return site.categoryIds().subList(village.cutoff().served(), categories());
    }

    /** Whether some have the first of the shed categories on. */
    public boolean isRotating() {
        return !village.cutoff().spared().isEmpty();
    }

    /** How many of the site's categories a CPU is to have on. */
    public int servedAt(Id cpu) {
        int served = village.cutoff().servedAt(cpu);
        for (Relief relief : reliefs.values()) {
            served = relief.cpus().contains(cpu)
                    ? Math.min(served, relief.scheme().cutoff().servedAt(cpu))
                    : served;
        }
        return served;
    }

    /** Learns from the CPUs' reports. */
    public Shedding observe(Fleet fleet, Credence credence, double demandKw, Moment now) {
        var next = new ArrayList<>(households);
        Moment plantNow = pace.plantTime(now);
        next.replaceAll(
                one -> one.after(fleet.online(one.cpu().id(), now), credence, demandKw / households.size(), plantNow));
        return new Shedding(site, pace, next, village, reliefs);
    }

    /** Takes over from what the CPUs are doing, so that a controller that restarts in a shortage switches nothing. */
    public Shedding adopt(List<Report> reports, Moment now) {
        if (reports.isEmpty()) {
            return this;
        }
        var next = new HashMap<>(reliefs);
        next.replaceAll((feeder, relief) -> new Relief(
                adopted(relief.scheme(), reports, relief.cpus()::contains, now), relief.cpus(), relief.since()));
        Predicate<Id> unrelieved = cpu ->
                reliefs.values().stream().noneMatch(relief -> relief.cpus().contains(cpu));
        return new Shedding(site, pace, households, adopted(village, reports, unrelieved, now), next);
    }

    /** Empty in a blackout, and until the last switching shows in the figures. */
    public Optional<Demand> demand(Supply supply, Moment now) {
        return village.shows(supply)
                ? Optional.of(
                        Demand.of(households, this::servedAt, categories(), supply.demandKw(), pace.plantTime(now)))
                : Optional.empty();
    }

    /** The spare power that the next category needs before it returns; zero if none is waiting. */
    public double toRestoreKw(Supply supply, Ration ration, Moment now) {
        return village.toRestoreKw(supply, ration, new Turns(households, categories(), 1, pace.plantTime(now)));
    }

    public Shedding next(Supply supply, Ration ration, FeederLoads feeders, Moment now) {
        var next = new HashMap<Id, Relief>();
        for (Feeder feeder : site.feeders()) {
            relieve(feeder, feeders, now).ifPresent(relief -> next.put(feeder.id(), relief));
        }
        var turns = new Turns(households, categories(), scale(supply.demandKw()), pace.plantTime(now));
        return new Shedding(
                site, pace, households, village.next(supply, ration, turns, site.control(), pace, now), next);
    }

    /** With all but the first category off, to return in steps. */
    public Shedding darkened(Moment now) {
        return new Shedding(
                site, pace, households, new Scheme(Cutoff.at(1), now, Moment.LONG_AGO, Moment.LONG_AGO), reliefs);
    }

    private Optional<Relief> relieve(Feeder feeder, FeederLoads feeders, Moment now) {
        double spareKw = feeders.spareKw(feeder);
        Relief known = reliefs.get(feeder.id());
        if (spareKw >= 0 && (known == null || known.scheme().isOver(categories(), pace, now))) {
            return Optional.empty();
        }
        Relief relief = known == null ? relief(site, feeder.id(), now) : known;
        if (!now.isAtLeast(OVERLOAD_FOR, relief.since())) {
            return Optional.of(relief);
        }
        var supply = new Supply(
                Math.max(0, feeders.kw(feeder)), spareKw, spareKw, spareKw, false, now.plus(METERS_LAG.negated()));
        var turns = new Turns(
                households.stream()
                        .filter(one -> relief.cpus().contains(one.cpu().id()))
                        .toList(),
                categories(),
                1,
                pace.plantTime(now));
        return Optional.of(new Relief(
                relief.scheme().next(supply, new Ration(categories(), 0), turns, site.control(), pace, now),
                relief.cpus(),
                relief.since()));
    }

    private Scheme adopted(Scheme scheme, List<Report> reports, Predicate<Id> which, Moment now) {
        List<Report> theirs =
                reports.stream().filter(report -> which.test(report.cpu())).toList();
        return scheme.at(scheme.cutoff().correctedBy(theirs, site.categoryIds()), now);
    }

    private double scale(double demandKw) {
        double meteredKw = 0;
        for (Household household : households) {
            meteredKw += household.meteredKw();
        }
        return meteredKw > 0 ? demandKw / meteredKw : 1;
    }

    private int categories() {
        return site.categories().size();
    }

    private static Relief relief(Site site, Id feeder, Moment since) {
        Set<Id> behind = site.feeders().stream()
                .map(Feeder::id)
                .filter(id -> site.pathTo(Optional.of(id)).contains(feeder))
                .collect(Collectors.toSet());
        return new Relief(
                Scheme.serving(site.categories().size()),
                site.cpus().stream()
                        .filter(cpu -> cpu.feeder().filter(behind::contains).isPresent())
                        .map(Cpu::id)
                        .collect(Collectors.toSet()),
                since);
    }
}
