package org.jonaki.control.network;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Layout;
import org.jonaki.control.balance.SeenBreaker;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.fleet.Permits;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.Moment;

/**
 * All the breakers, of which one closes at a time. In a blackout it opens them, so that one source can bring the main
 * bus up alone, and the feeders then return in order.
 *
 * @param blackout whether the main bus is dead
 * @param changed when that last changed
 */
public record Switchboard(List<BreakerSequence> all, boolean blackout, Moment changed) {
    /** For a blackout to be believed, for a bus to steady, and for one close to show before the next. */
    private static final Duration SURE = Duration.ofSeconds(2);

    private static final Duration STEADY = Duration.ofSeconds(10);

    /** A grid that has only just come back often goes again. */
    private static final Duration GRID_DELAY = Duration.ofMinutes(1);

    /** {@code trips} has an entry for each breaker that the last run left open. */
    public static Switchboard of(Site site, Map<Id, Integer> trips, Moment now) {
        return new Switchboard(
                Line.allOf(site).stream()
                        .map(line -> new BreakerSequence(
                                line,
                                trips.containsKey(line.id())
                                        ? BreakerSequence.Phase.REMEMBERED
                                        : BreakerSequence.Phase.UNSEEN,
                                now,
                                trips.getOrDefault(line.id(), 0),
                                0,
                                now,
                                Moment.LONG_AGO))
                        .toList(),
                false,
                now);
    }

    public Map<Id, Integer> tripsOfTheOpen() {
        return all.stream()
                .filter(BreakerSequence::isOpenedByUs)
                .collect(Collectors.toMap(one -> one.line().id(), BreakerSequence::trips));
    }

    public BreakerSequence breaker(Id line) {
        return all.stream()
                .filter(one -> one.line().id().equals(line))
                .findFirst()
                .orElseThrow();
    }

    public Switchboard reset(Id line, Moment now) {
        return each(one -> one.line().id().equals(line) ? one.reset(now) : one);
    }

    public Switchboard observe(Balance balance, Pace pace, Moment now) {
        if (all.isEmpty()) {
            return this;
        }
        boolean dead = balance.isBlackout();
        return new Switchboard(all, dead, dead == blackout ? changed : now)
                .each(one -> one.observe(balance.layout().breaker(one.line().id()), dead, balance.site(), pace, now));
    }

    /** Opens all that must be open. */
    public Switchboard opening(Predicate<Line> wanted, Moment now) {
        boolean dark = blackout && now.isAtLeast(SURE, changed);
        return each(one -> {
            if (!wanted.test(one.line())) {
                return one.keptOpen(now);
            }
            if (blackout && one.phase().isClosing() && one.since().isBefore(changed)) {
                return one.overtaken(now);
            }
            return dark ? one.inABlackout(changed, now) : one;
        });
    }

    /** Those that could bring a dead main bus up, and wait for the permit to. */
    public List<Id> readyToEnergise(Predicate<Line> wanted, Balance balance, Pace pace, Moment now) {
        return blackout
                ? due(wanted, balance, pace, now).map(one -> one.line().id()).toList()
                : List.of();
    }

    /** Begins to close the next that is due, if the last has settled. */
    public Switchboard closing(Predicate<Line> wanted, Permits permits, Balance balance, Pace pace, Moment now) {
        boolean busy = all.stream()
                .anyMatch(one -> one.phase() == BreakerSequence.Phase.ENERGISING
                        || (one.phase() == BreakerSequence.Phase.CLOSED && !now.isAtLeast(STEADY, one.since())));
        if (busy) {
            return this;
        }
        return due(wanted, balance, pace, now)
                .filter(one -> blackout ? permits.isJustGivenTo(one.line().id(), now) : now.isAtLeast(STEADY, changed))
                .map(one -> one.enter(
                        !blackout && isFarSideLive(one, balance)
                                ? BreakerSequence.Phase.SYNCHRONISING
                                : BreakerSequence.Phase.ENERGISING,
                        now))
                .filter(one -> one.phase() == BreakerSequence.Phase.ENERGISING
                        || aim(balance).isEmpty())
                .findFirst()
                .map(next -> each(one -> one.line().equals(next.line()) ? next : one))
                .orElse(this);
    }

    /** The far side of the breaker that waits for the two sides to be in step. */
    public Optional<Readings> aim(Balance balance) {
        return all.stream()
                .filter(one -> one.phase() == BreakerSequence.Phase.SYNCHRONISING)
                .findFirst()
                .map(one -> balance.layout().breaker(one.line().id()).readings());
    }

    /** Whether a feeder that can be closed still waits for its turn after a blackout. */
    public boolean isBlackStarting(Layout layout) {
        return all.stream()
                .anyMatch(one -> one.phase() == BreakerSequence.Phase.PARKED
                        && layout.breaker(one.line().id()).state().mayClose()
                        && !layout.isCutOff(one.line().from()));
    }

    /** One that is forbidden is told to open wherever it seems to stand, so that its CPU has to confirm that. */
    public Stream<Order> orders(Predicate<Id> forbidden) {
        return all.stream()
                .flatMap(one -> forbidden.test(one.line().id())
                        ? Stream.of(new Order.Switch(one.line().id(), Order.Move.OPEN))
                        : one.order().stream());
    }

    private Stream<BreakerSequence> due(Predicate<Line> wanted, Balance balance, Pace pace, Moment now) {
        return all.stream()
                .filter(one -> one.isRested(balance.site(), pace, now) && wanted.test(one.line()))
                .filter(one -> balance.layout().breaker(one.line().id()).state().mayClose())
                .filter(one -> !blackout || one.line().isASupply() || one.line().leadsToASource())
                .filter(one -> switch (one.line().kind()) {
                    case FEEDER -> !balance.layout().isCutOff(one.line().from());
                    case GRID -> now.isAtLeast(pace.hurry(GRID_DELAY, SURE), one.farDown());
                    case FOLLOWING_TIE -> now.isAtLeast(SURE, one.farDown());
                    case LEADING_TIE -> !isFarSideLive(one, balance);
                });
    }

    private static boolean isFarSideLive(BreakerSequence breaker, Balance balance) {
        return balance.layout().breaker(breaker.line().id()).showsAtLeast(SeenBreaker.LIVE, balance.site());
    }

    private Switchboard each(UnaryOperator<BreakerSequence> change) {
        return all.isEmpty() ? this : new Switchboard(all.stream().map(change).toList(), blackout, changed);
    }
}
