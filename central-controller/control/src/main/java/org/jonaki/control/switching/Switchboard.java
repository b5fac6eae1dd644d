package org.jonaki.control.switching;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;

/**
 * All the breakers, of which one closes at a time. In a blackout it opens them, so that one source can bring the main
 * bus up alone, and the feeders then return in order.
 *
 * @param blackout whether the main bus is dead
 * @param blackoutChangedAt when that last changed
 */
public record Switchboard(List<BreakerSequence> all, boolean blackout, NetworkTime blackoutChangedAt) {
    /** For a blackout to be believed, for a bus to steady, and for one close to show before the next. */
    private static final Duration CONFIRM_TIME = Duration.ofSeconds(2);

    private static final Duration SETTLE_TIME = Duration.ofSeconds(10);

    /** A grid that has only just come back often goes again. */
    private static final Duration GRID_RECONNECT_DELAY = Duration.ofMinutes(1);

    /** {@code trips} has an entry for each breaker that the last run left open. */
    public static Switchboard of(Site site, Map<Id, Integer> trips, NetworkTime now) {
        return new Switchboard(
                SwitchedLine.allOf(site).stream()
                        .map(line -> new BreakerSequence(
                                line,
                                trips.containsKey(line.id()) ? BreakerPhase.REMEMBERED : BreakerPhase.UNSEEN,
                                now,
                                trips.getOrDefault(line.id(), 0),
                                0,
                                now,
                                NetworkTime.LONG_AGO))
                        .toList(),
                false,
                now);
    }

    public Map<Id, Integer> tripsOfOpenBreakers() {
        return all.stream()
                .filter(BreakerSequence::isOpenedByController)
                .collect(Collectors.toMap(one -> one.line().id(), BreakerSequence::trips));
    }

    public BreakerSequence breaker(Id line) {
        return all.stream()
                .filter(one -> one.line().id().equals(line))
                .findFirst()
                .orElseThrow();
    }

    public List<BreakerStatus> status(Topology topology) {
        return all.stream()
                .map(one -> new BreakerStatus(
                        one.line().id(),
                        one.line().kind(),
                        topology.breaker(one.line().id()),
                        one.phase(),
                        one.trips(),
                        one.failedCloses()))
                .toList();
    }

    public Switchboard reset(Id line, NetworkTime now) {
        return map(one -> one.line().id().equals(line) ? one.reset(now) : one);
    }

    public Switchboard observe(PowerBalance balance, TimeScale timeScale, NetworkTime now) {
        if (all.isEmpty()) {
            return this;
        }
        boolean dead = balance.isBlackout();
        return new Switchboard(all, dead, dead == blackout ? blackoutChangedAt : now)
                .map(one ->
                        one.observe(balance.topology().breaker(one.line().id()), dead, balance.site(), timeScale, now));
    }

    /** Opens all that must be open. */
    public Switchboard openUnwanted(Predicate<SwitchedLine> wanted, NetworkTime now) {
        boolean dark = blackout && now.isAtLeastAfter(CONFIRM_TIME, blackoutChangedAt);
        return map(one -> {
            if (!wanted.test(one.line())) {
                return one.holdOpen(now);
            }
            if (blackout && one.phase().isClosing() && one.since().isBefore(blackoutChangedAt)) {
                return one.abortClosing(now);
            }
            return dark ? one.onBlackout(blackoutChangedAt, now) : one;
        });
    }

    /** Those that could bring a dead main bus up, and wait for the permit to. */
    public List<Id> readyToEnergise(
            Predicate<SwitchedLine> wanted, PowerBalance balance, TimeScale timeScale, NetworkTime now) {
        return blackout
                ? dueToClose(wanted, balance, timeScale, now)
                        .map(one -> one.line().id())
                        .toList()
                : List.of();
    }

    /** Begins to close the next that is due, if the last has settled. */
    public Switchboard closeNext(
            Predicate<SwitchedLine> wanted,
            EnergisePermits permits,
            PowerBalance balance,
            TimeScale timeScale,
            NetworkTime now) {
        boolean busy = all.stream()
                .anyMatch(one -> one.phase() == BreakerPhase.ENERGISING
                        || (one.phase() == BreakerPhase.CLOSED && !now.isAtLeastAfter(SETTLE_TIME, one.since())));
        if (busy) {
            return this;
        }
        return dueToClose(wanted, balance, timeScale, now)
                .filter(one -> blackout
                        ? permits.isJustIssuedTo(one.line().id(), now)
                        : now.isAtLeastAfter(SETTLE_TIME, blackoutChangedAt))
                .map(one -> one.enter(
                        !blackout && isFarSideLive(one, balance) ? BreakerPhase.SYNCHRONISING : BreakerPhase.ENERGISING,
                        now))
                .filter(one -> one.phase() == BreakerPhase.ENERGISING
                        || syncTarget(balance).isEmpty())
                .findFirst()
                .map(next -> map(one -> one.line().equals(next.line()) ? next : one))
                .orElse(this);
    }

    /** The far side of the breaker that waits for the two sides to be in step. */
    public Optional<Readings> syncTarget(PowerBalance balance) {
        return all.stream()
                .filter(one -> one.phase() == BreakerPhase.SYNCHRONISING)
                .findFirst()
                .map(one -> balance.topology().breaker(one.line().id()).readings());
    }

    /** Whether a feeder that can be closed still waits for its turn after a blackout. */
    public boolean isBlackStarting(Topology topology) {
        return all.stream()
                .anyMatch(one -> one.phase() == BreakerPhase.PARKED
                        && topology.breaker(one.line().id()).state().mayClose()
                        && !topology.isCutOff(one.line().from()));
    }

    /** One that is forbidden is told to open wherever it seems to stand, so that its CPU has to confirm that. */
    public Stream<Order> orders(Predicate<Id> forbidden) {
        return all.stream()
                .flatMap(one -> forbidden.test(one.line().id())
                        ? Stream.of(new Order.Switch(one.line().id(), Order.Move.OPEN))
                        : one.order().stream());
    }

    private Stream<BreakerSequence> dueToClose(
            Predicate<SwitchedLine> wanted, PowerBalance balance, TimeScale timeScale, NetworkTime now) {
        return all.stream()
                .filter(one -> one.isRecloseDelayOver(balance.site(), timeScale, now) && wanted.test(one.line()))
                .filter(one ->
                        balance.topology().breaker(one.line().id()).state().mayClose())
                .filter(one -> !blackout || one.line().isSupply() || one.line().leadsToSource())
                .filter(one -> switch (one.line().kind()) {
                    case FEEDER -> !balance.topology().isCutOff(one.line().from());
                    case GRID ->
                        now.isAtLeastAfter(
                                timeScale.toRealTime(GRID_RECONNECT_DELAY, CONFIRM_TIME), one.farSideDownAt());
                    case FOLLOWING_TIE -> now.isAtLeastAfter(CONFIRM_TIME, one.farSideDownAt());
                    case LEADING_TIE -> !isFarSideLive(one, balance);
                });
    }

    private static boolean isFarSideLive(BreakerSequence breaker, PowerBalance balance) {
        return balance.topology()
                .breaker(breaker.line().id())
                .hasVoltageOfAtLeast(BreakerTelemetry.LIVE_SHARE, balance.site());
    }

    private Switchboard map(UnaryOperator<BreakerSequence> change) {
        return all.isEmpty() ? this : new Switchboard(all.stream().map(change).toList(), blackout, blackoutChangedAt);
    }
}
