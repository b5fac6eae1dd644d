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
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Directives;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** All of a site's gensets, in the site file's order. Times are plant time. */
public record Gensets(List<GensetSequence> all) {
    /** Shares of a tank. An engine that runs dry has to be bled before it starts again. */
    private static final double LOW_FUEL = 0.2;

    private static final double NO_FUEL = 0.01;

    /** {@code failures} are those that an earlier run counted. */
    public static Gensets of(Site site, Map<Id, Integer> failures) {
        return new Gensets(site.sources(Genset.class).stream()
                .map(genset -> GensetSequence.unseen(genset, failures.getOrDefault(genset.id(), 0)))
                .toList());
    }

    public Map<Id, Integer> failures() {
        return all.stream().collect(Collectors.toMap(one -> one.genset().id(), GensetSequence::failures));
    }

    public Gensets reset(Id genset) {
        return new Gensets(all.stream()
                .map(one -> one.genset().id().equals(genset) ? one.forgiven() : one)
                .toList());
    }

    public Gensets observe(Balance balance, Directives directives, Moment now, Pace pace) {
        return new Gensets(IntStream.range(0, all.size())
                .mapToObj(index -> {
                    Seen<Genset> engine = balance.gensets().get(index);
                    return all.get(index).observe(engine, standing(engine, balance, directives), now, pace);
                })
                .toList());
    }

    public static boolean isLowOnFuel(Genset genset, Balance balance) {
        return balance.gensets().stream()
                .anyMatch(engine -> engine.source().equals(genset)
                        && engine.readings().valid(Quantity.FUEL_LEVEL).orElse(1) < LOW_FUEL);
    }

    /** The ratings of those that run, or soon could. */
    public double atHandKw(Moment now) {
        return all.stream()
                .filter(one -> one.isFirm() || !one.isOutOfService(now))
                .mapToDouble(one -> one.genset().ratedKw())
                .sum();
    }

    /** One that is no longer {@code permitted}, or is barred, stays on load while the one that is to replace it starts. */
    public Gensets want(Commitment commitment, Gensets permitted, Moment now) {
        boolean reliefIsComing =
                all.stream().anyMatch(one -> commitment.kw().containsKey(one.genset()) && !one.isFirm());
        return new Gensets(all.stream()
                .map(one -> {
                    boolean mustGo = one.standing() == GensetSequence.Standing.BARRED
                            || !permitted.all().contains(one);
                    return one.want(
                            commitment.kw().containsKey(one.genset()) || (mustGo && one.isOnLoad() && reliefIsComing),
                            now);
                })
                .toList());
    }

    /** Without those that their timetables keep off, or would stop within their minimum run, unless an operator runs them. */
    public Gensets permittedAt(Instant time, ZoneId zone, Directives directives) {
        return new Gensets(all.stream()
                .filter(one -> {
                    Duration toRun = one.phase() == GensetSequence.Phase.RESTING
                            ? one.genset().minRun()
                            : Duration.ZERO;
                    return directives.on(one.genset().id(), Action.RUN).isPresent()
                            || !one.genset().timetable().off().touches(time, toRun.plusSeconds(1), zone);
                })
                .toList());
    }

    public List<Order> orders() {
        return all.stream().flatMap(one -> one.order().stream()).toList();
    }

    /** The output wanted of each genset on load, in order. One that is no longer wanted gives its least. */
    public Map<Genset, Double> loading(Commitment commitment, Moment now) {
        return all.stream()
                .filter(one -> one.isOnLoad() && one.isFirm())
                .collect(Collectors.toMap(
                        GensetSequence::genset,
                        one -> one.loadingKw(commitment.kw().getOrDefault(one.genset(), 0.0), now),
                        Double::sum,
                        LinkedHashMap::new));
    }

    /** What can be counted on now: the rating of each genset on load, and what any other happens to give. */
    public double firmKw(Balance balance, Exchange.Lead lead, Moment now) {
        return IntStream.range(0, all.size())
                .mapToDouble(index -> {
                    GensetSequence one = all.get(index);
                    if (one.isAboutToBeStopped(now) && untilHelp(now).isEmpty()) {
                        return 0;
                    }
                    // Beside a grid, which holds the frequency, only a trim can make it give more.
                    Seen<Genset> engine = balance.gensets().get(index);
                    return one.isFirm() && (lead != Exchange.Lead.GRID || engine.canBeTrimmed())
                            ? one.genset().ratedKw()
                            : engine.kw().orElse(0);
                })
                .sum();
    }

    /** How soon one more genset could take load, if any can be relied on to. */
    public Optional<Duration> untilHelp(Moment now) {
        return all.stream().flatMap(one -> one.untilOnLoad(now).stream()).min(Comparator.naturalOrder());
    }

    /** Such a one hides its part of the load. */
    public boolean aRunningOneIsSilent() {
        return all.stream()
                .anyMatch(one -> one.seen() == SourceState.UNKNOWN && one.phase() != GensetSequence.Phase.RESTING);
    }

    public boolean anySeen() {
        return all.stream().anyMatch(one -> one.seen() != SourceState.UNKNOWN);
    }

    /** A level is believed only where the site file has a tank, since a sender that is not fitted may read 0. */
    private static GensetSequence.Standing standing(Seen<Genset> engine, Balance balance, Directives directives) {
        if (directives.isEmergency()) {
            return GensetSequence.Standing.HALTED;
        }
        if (balance.isCutOff(engine.id())) {
            return GensetSequence.Standing.CUT_OFF;
        }
        boolean dry = engine.source().tank().isPresent()
                && engine.readings().valid(Quantity.FUEL_LEVEL).orElse(1) < NO_FUEL;
        return dry || directives.on(engine.id(), Action.STOP).isPresent()
                ? GensetSequence.Standing.BARRED
                : GensetSequence.Standing.FREE;
    }
}
