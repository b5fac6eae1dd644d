package org.jonaki.control.genset;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.state.RunCounters;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.PlantTime;

/** Some or all of a site's gensets, in the site file's order. */
public record GensetGroup(List<GensetSequence> all) {
    /** An engine that runs dry has to be bled before it starts again. */
    private static final double EMPTY_FUEL_LEVEL = 0.01;

    public static GensetGroup of(Site site, Map<Id, Integer> failures, Map<Id, RunCounters> counters) {
        return new GensetGroup(site.gensets().stream()
                .map(genset -> new GensetSequence(
                        genset,
                        failures.getOrDefault(genset.id(), 0),
                        counters.getOrDefault(genset.id(), RunCounters.ZERO)))
                .toList());
    }

    /** {@code step} is the time to add to the hour counters. */
    public void observe(
            PowerBalance balance, StandingOrders orders, Duration step, PlantTime now, TimeScale timeScale) {
        for (int index = 0; index < all.size(); index++) {
            SourceStatus<Genset> engine = balance.gensets().get(index);
            all.get(index).observe(engine, inhibit(engine, balance, orders), now, timeScale);
            all.get(index).countHours(step, now);
        }
    }

    /** One that must stop, or is no longer {@code permitted}, stays on load while its replacement starts. */
    public void startAndStop(UnitCommitment commitment, GensetGroup permitted, PlantTime now) {
        boolean replacementIsStarting = all.stream().anyMatch(one -> commitment.has(one.genset()) && !one.isFirm());
        for (GensetSequence one : all) {
            boolean leaving =
                    one.isOnLoad() && (one.mustStop() || !permitted.all().contains(one));
            one.startOrStop(commitment.has(one.genset()) || (leaving && replacementIsStarting), now);
        }
    }

    /** Leaves out those whose timetables keep them off now or within a minimum run, unless an operator runs them. */
    public GensetGroup permittedAt(Instant time, ZoneId zone, StandingOrders orders) {
        return new GensetGroup(all.stream()
                .filter(one -> {
                    Duration toRun = one.isResting() ? one.genset().minRun() : Duration.ZERO;
                    return orders.has(one.genset().id(), OperatorAction.RUN)
                            || !one.genset().timetable().off().touches(time, toRun.plusSeconds(1), zone);
                })
                .toList());
    }

    public Optional<GensetSequence> find(String id) {
        return all.stream().filter(one -> one.genset().id().text().equals(id)).findFirst();
    }

    public Stream<Order> orders() {
        return all.stream().flatMap(one -> one.order().stream());
    }

    /** The output wanted of each genset on load, in order. One that is no longer wanted gives its minimum. */
    public Map<Genset, Double> loadingKw(UnitCommitment commitment, PlantTime now) {
        var kw = new LinkedHashMap<Genset, Double>();
        for (GensetSequence one : all) {
            if (one.isOnLoad() && one.isFirm()) {
                kw.put(one.genset(), one.loadingKw(commitment.kw().getOrDefault(one.genset(), 0.0), now));
            }
        }
        return kw;
    }

    /** The ratings of those that run, or soon could. */
    public double availableKw(PlantTime now) {
        return all.stream()
                .filter(one -> one.isFirm() || !one.isOutOfService(now))
                .mapToDouble(one -> one.genset().ratedKw())
                .sum();
    }

    /** What can be counted on now: the rating of each genset on load, and what any other happens to give. */
    public double firmKw(boolean onGrid, PlantTime now) {
        return all.stream()
                .mapToDouble(one -> {
                    if (one.mustStop()
                            && one.hasHadMinimumRun(now)
                            && timeToNextGenset(now).isEmpty()) {
                        return 0;
                    }
                    // While the grid holds the frequency, only a trim can make a genset give more.
                    boolean canGiveMore =
                            one.isFirm() && (!onGrid || one.engine().canBeTrimmed());
                    return canGiveMore
                            ? one.genset().ratedKw()
                            : one.engine().kw().orElse(0);
                })
                .sum();
    }

    /** How soon one more genset could take load, if any can be relied on to. */
    public Optional<Duration> timeToNextGenset(PlantTime now) {
        return all.stream().flatMap(one -> one.timeToLoad(now).stream()).min(Comparator.naturalOrder());
    }

    /** If so, the part of the load that it carries is unknown. */
    public boolean isRunningGensetUnreported() {
        return all.stream().anyMatch(one -> !one.isReported() && !one.isResting());
    }

    public List<GensetStatus> status(PlantTime now) {
        return all.stream().map(one -> one.status(now)).toList();
    }

    public Map<Id, Integer> failures() {
        return all.stream().collect(Collectors.toMap(one -> one.genset().id(), GensetSequence::failures));
    }

    public Map<Id, RunCounters> counters() {
        return all.stream().collect(Collectors.toMap(one -> one.genset().id(), GensetSequence::counters));
    }

    private static GensetSequence.Inhibit inhibit(
            SourceStatus<Genset> engine, PowerBalance balance, StandingOrders orders) {
        if (orders.isEmergencyStop()) {
            return GensetSequence.Inhibit.EMERGENCY_STOP;
        }
        if (balance.isCutOff(engine.id())) {
            return GensetSequence.Inhibit.CUT_OFF;
        }
        // A fuel gauge that is not fitted may read 0, so it counts only where the site file gives a tank.
        boolean dry = engine.source().tank().isPresent()
                && engine.readings().valid(Quantity.FUEL_LEVEL).orElse(1) < EMPTY_FUEL_LEVEL;
        return dry || orders.has(engine.id(), OperatorAction.STOP)
                ? GensetSequence.Inhibit.STOP_REQUIRED
                : GensetSequence.Inhibit.NONE;
    }
}
