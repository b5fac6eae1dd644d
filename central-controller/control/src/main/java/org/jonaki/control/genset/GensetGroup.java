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
import java.util.stream.IntStream;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** All of a site's gensets, in the site file's order. Times are plant time. */
public record GensetGroup(List<GensetSequence> all) {
    /** Shares of a tank. An engine that runs dry has to be bled before it starts again. */
    private static final double LOW_FUEL = 0.2;

    private static final double NO_FUEL = 0.01;

    /** {@code failures} are those that an earlier run counted. */
    public static GensetGroup of(Site site, Map<Id, Integer> failures) {
        return new GensetGroup(site.sources(Genset.class).stream()
                .map(genset -> GensetSequence.initial(genset, failures.getOrDefault(genset.id(), 0)))
                .toList());
    }

    public Map<Id, Integer> failures() {
        return all.stream().collect(Collectors.toMap(one -> one.genset().id(), GensetSequence::failures));
    }

    public GensetGroup reset(Id genset) {
        return new GensetGroup(all.stream()
                .map(one -> one.genset().id().equals(genset) ? one.resetFailures() : one)
                .toList());
    }

    public GensetGroup observe(PowerBalance balance, StandingOrders orders, NetworkTime now, TimeScale timeScale) {
        return new GensetGroup(IntStream.range(0, all.size())
                .mapToObj(index -> {
                    SourceStatus<Genset> engine = balance.gensets().get(index);
                    return all.get(index).observe(engine, inhibit(engine, balance, orders), now, timeScale);
                })
                .toList());
    }

    public static boolean isLowOnFuel(Genset genset, PowerBalance balance) {
        return balance.gensets().stream()
                .anyMatch(engine -> engine.source().equals(genset)
                        && engine.readings().valid(Quantity.FUEL_LEVEL).orElse(1) < LOW_FUEL);
    }

    /** The ratings of those that run, or soon could. */
    public double availableKw(NetworkTime now) {
        return all.stream()
                .filter(one -> one.isFirm() || !one.isOutOfService(now))
                .mapToDouble(one -> one.genset().ratedKw())
                .sum();
    }

    /** One that is no longer {@code permitted}, or is barred, stays on load while the one that is to replace it starts. */
    public GensetGroup startAndStop(UnitCommitment commitment, GensetGroup permitted, NetworkTime now) {
        boolean replacementIsStarting =
                all.stream().anyMatch(one -> commitment.kw().containsKey(one.genset()) && !one.isFirm());
        return new GensetGroup(all.stream()
                .map(one -> {
                    boolean mustStop = one.inhibit() == GensetSequence.Inhibit.STOP_REQUIRED
                            || !permitted.all().contains(one);
                    return one.startOrStop(
                            commitment.kw().containsKey(one.genset())
                                    || (mustStop && one.isOnLoad() && replacementIsStarting),
                            now);
                })
                .toList());
    }

    /** Without those that their timetables keep off, or would stop within their minimum run, unless an operator runs them. */
    public GensetGroup permittedAt(Instant time, ZoneId zone, StandingOrders orders) {
        return new GensetGroup(all.stream()
                .filter(one -> {
                    Duration toRun =
                            one.phase() == GensetPhase.RESTING ? one.genset().minRun() : Duration.ZERO;
                    return orders.find(one.genset().id(), OperatorAction.RUN).isPresent()
                            || !one.genset().timetable().off().touches(time, toRun.plusSeconds(1), zone);
                })
                .toList());
    }

    public List<Order> orders() {
        return all.stream().flatMap(one -> one.order().stream()).toList();
    }

    /** The output wanted of each genset on load, in order. One that is no longer wanted gives its least. */
    public Map<Genset, Double> loading(UnitCommitment commitment, NetworkTime now) {
        return all.stream()
                .filter(one -> one.isOnLoad() && one.isFirm())
                .collect(Collectors.toMap(
                        GensetSequence::genset,
                        one -> one.loadingKw(commitment.kw().getOrDefault(one.genset(), 0.0), now),
                        Double::sum,
                        LinkedHashMap::new));
    }

    /** What can be counted on now: the rating of each genset on load, and what any other happens to give. */
    public double firmKw(PowerBalance balance, ExternalSupply.FrequencyLeader lead, NetworkTime now) {
        return IntStream.range(0, all.size())
                .mapToDouble(index -> {
                    GensetSequence one = all.get(index);
                    if (one.isAboutToBeStopped(now) && timeToNextGenset(now).isEmpty()) {
                        return 0;
                    }
                    // Beside a grid, which holds the frequency, only a trim can make it give more.
                    SourceStatus<Genset> engine = balance.gensets().get(index);
                    return one.isFirm() && (lead != ExternalSupply.FrequencyLeader.GRID || engine.canBeTrimmed())
                            ? one.genset().ratedKw()
                            : engine.kw().orElse(0);
                })
                .sum();
    }

    /** How soon one more genset could take load, if any can be relied on to. */
    public Optional<Duration> timeToNextGenset(NetworkTime now) {
        return all.stream().flatMap(one -> one.timeToLoad(now).stream()).min(Comparator.naturalOrder());
    }

    /** Such a one hides its part of the load. */
    public boolean isRunningGensetUnreported() {
        return all.stream()
                .anyMatch(one -> one.reportedState() == SourceState.UNKNOWN && one.phase() != GensetPhase.RESTING);
    }

    public boolean isAnyReported() {
        return all.stream().anyMatch(one -> one.reportedState() != SourceState.UNKNOWN);
    }

    public List<GensetStatus> status(PowerBalance balance, RunHours runHours, NetworkTime now) {
        return IntStream.range(0, all.size())
                .mapToObj(index -> {
                    GensetSequence one = all.get(index);
                    SourceStatus<Genset> engine = balance.gensets().get(index);
                    return new GensetStatus(
                            one.genset(),
                            one.reportedState(),
                            engine.kw(),
                            engine.readings().valid(Quantity.FUEL_LEVEL),
                            one.phase(),
                            one.timeInPhase(now),
                            one.failures(),
                            one.isOnLoad(),
                            one.isLockedOut(),
                            one.inhibit() != GensetSequence.Inhibit.NONE,
                            one.isOutOfService(now),
                            isLowOnFuel(one.genset(), balance),
                            runHours.isServiceDue(one.genset()),
                            runHours.of(one.genset()).run(),
                            runHours.of(one.genset()).sinceService());
                })
                .toList();
    }

    /** A level is believed only where the site file has a tank, since a sender that is not fitted may read 0. */
    private static GensetSequence.Inhibit inhibit(
            SourceStatus<Genset> engine, PowerBalance balance, StandingOrders orders) {
        if (orders.isEmergencyStop()) {
            return GensetSequence.Inhibit.EMERGENCY_STOP;
        }
        if (balance.isCutOff(engine.id())) {
            return GensetSequence.Inhibit.CUT_OFF;
        }
        boolean dry = engine.source().tank().isPresent()
                && engine.readings().valid(Quantity.FUEL_LEVEL).orElse(1) < NO_FUEL;
        return dry || orders.find(engine.id(), OperatorAction.STOP).isPresent()
                ? GensetSequence.Inhibit.STOP_REQUIRED
                : GensetSequence.Inhibit.NONE;
    }
}
