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
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** All of a site's gensets, in the site file's order. Times are plant time. */
public record Gensets(List<GensetSequence> all) {
    public static Gensets of(Site site) {
        return new Gensets(
                site.sources(Genset.class).stream().map(GensetSequence::unseen).toList());
    }

    public Gensets observe(Balance balance, Moment now, Pace pace) {
        return new Gensets(IntStream.range(0, all.size())
                .mapToObj(index -> all.get(index).observe(balance.gensets().get(index), now, pace))
                .toList());
    }

    public Gensets want(Commitment commitment, Moment now) {
        return new Gensets(all.stream()
                .map(one -> one.want(commitment.kw().containsKey(one.genset()), now))
                .toList());
    }

    /** Without those that their timetables keep off, or would stop within their minimum run. */
    public Gensets permittedAt(Instant time, ZoneId zone) {
        return new Gensets(all.stream()
                .filter(one -> {
                    Duration toRun = one.phase() == GensetSequence.Phase.RESTING
                            ? one.genset().minRun()
                            : Duration.ZERO;
                    return !one.genset().timetable().off().touches(time, toRun.plusSeconds(1), zone);
                })
                .toList());
    }

    public List<Order> orders() {
        return all.stream().flatMap(one -> one.order().stream()).toList();
    }

    /** The output wanted of each genset on load, in order. One that only serves out its minimum run gives its least. */
    public Map<Genset, Double> loading(Commitment commitment) {
        return all.stream()
                .filter(GensetSequence::isOnLoad)
                .map(GensetSequence::genset)
                .collect(Collectors.toMap(
                        genset -> genset,
                        genset -> commitment.kw().getOrDefault(genset, genset.minKw()),
                        Double::sum,
                        LinkedHashMap::new));
    }

    /** What can be counted on now: the rating of each genset on load, and what any other happens to give. */
    public double firmKw(Balance balance) {
        return IntStream.range(0, all.size())
                .mapToDouble(index -> all.get(index).isFirm()
                        ? all.get(index).genset().ratedKw()
                        : balance.gensets().get(index).kw().orElse(0))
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
}
