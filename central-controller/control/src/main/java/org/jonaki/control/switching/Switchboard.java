package org.jonaki.control.switching;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;

/**
 * All the breakers, of which one closes at a time. In a blackout it opens them, so that one source can bring the main
 * bus up alone, and the feeders then return in order.
 */
public final class Switchboard {
    /** For a change of voltage to be believed. */
    static final Duration CONFIRM_TIME = Duration.ofSeconds(2);
    /** For the bus to steady, and for the effect of one close to show before the next. */
    static final Duration SETTLE_TIME = Duration.ofSeconds(10);

    private final List<BreakerSequence> all;
    private boolean blackout;
    private NetworkTime blackoutChangedAt;

    /** {@code heldOpen} has the trips of each breaker that the controller held open before it restarted. */
    public Switchboard(Site site, TimeScale timeScale, Map<Id, Integer> heldOpen, NetworkTime now) {
        all = SwitchedLine.allOf(site).stream()
                .map(line -> new BreakerSequence(line, site, timeScale, heldOpen, now))
                .toList();
        blackoutChangedAt = now;
    }

    public void observe(PowerBalance balance, NetworkTime now) {
        if (balance.isBlackout() != blackout) {
            blackout = !blackout;
            blackoutChangedAt = now;
        }
        all.forEach(one -> one.observe(balance.topology().breaker(one.line.id()), blackout, now));
    }

    public void openUnwanted(Predicate<SwitchedLine> wanted, NetworkTime now) {
        for (BreakerSequence one : all) {
            if (!wanted.test(one.line)) {
                one.holdOpen(now);
            } else if (blackout) {
                one.onBlackout(blackoutChangedAt, now.isAtLeastAfter(CONFIRM_TIME, blackoutChangedAt), now);
            }
        }
    }

    /** Those that could bring a dead main bus up, and wait for the permit to. */
    public List<Id> readyToEnergise(Predicate<SwitchedLine> wanted, Topology topology, NetworkTime now) {
        return blackout
                ? dueToClose(wanted, topology, now).map(one -> one.line.id()).toList()
                : List.of();
    }

    /** Begins to close the next that is due, if the last has settled. */
    public void closeNext(Predicate<SwitchedLine> wanted, EnergisePermits permits, Topology topology, NetworkTime now) {
        if (all.stream().anyMatch(one -> one.isSettling(now))) {
            return;
        }
        boolean steady = now.isAtLeastAfter(SETTLE_TIME, blackoutChangedAt);
        Predicate<BreakerSequence> needsSync = one -> !blackout && one.isFarSideLive();
        dueToClose(wanted, topology, now)
                .filter(one -> blackout ? permits.isJustIssuedTo(one.line.id(), now) : steady)
                .filter(one -> !needsSync.test(one) || syncTarget(topology).isEmpty())
                .findFirst()
                .ifPresent(one ->
                        one.enter(needsSync.test(one) ? BreakerPhase.SYNCHRONISING : BreakerPhase.ENERGISING, now));
    }

    public void reset(String line, NetworkTime now) {
        all.stream().filter(one -> one.line.id().text().equals(line)).forEach(one -> one.reset(now));
    }

    public boolean needsManualReset(Id line) {
        return all.stream()
                .anyMatch(one -> one.line.id().equals(line) && one.phase().needsManualReset());
    }

    /** The far side of the breaker that waits for its two sides to be in step. */
    public Optional<Readings> syncTarget(Topology topology) {
        return all.stream()
                .filter(one -> one.phase() == BreakerPhase.SYNCHRONISING)
                .findFirst()
                .map(one -> topology.breaker(one.line.id()).readings());
    }

    /** Whether a feeder that can be closed still waits for its turn after a blackout. */
    public boolean isBlackStarting(Topology topology) {
        return all.stream()
                .anyMatch(one -> one.phase() == BreakerPhase.PARKED
                        && topology.breaker(one.line.id()).state().mayClose()
                        && !topology.isCutOff(one.line.from()));
    }

    /** One that must be open is told to open even if it seems to be, so that its CPU has to confirm that. */
    public Stream<Order> orders(Predicate<Id> mustBeOpen, boolean mayClose) {
        return all.stream().flatMap(one -> {
            boolean open =
                    mustBeOpen.test(one.line.id()) || (!mayClose && one.phase().isClosing());
            Optional<Order.Move> move = open ? Optional.of(Order.Move.OPEN) : one.move();
            return move.stream().map(how -> new Order.Switch(one.line.id(), how));
        });
    }

    public Map<Id, Integer> tripsOfOpenBreakers() {
        return all.stream()
                .filter(BreakerSequence::isOpenedByController)
                .collect(Collectors.toMap(one -> one.line.id(), BreakerSequence::trips));
    }

    public List<BreakerStatus> status(Topology topology) {
        return all.stream().map(one -> one.status(topology)).toList();
    }

    private Stream<BreakerSequence> dueToClose(Predicate<SwitchedLine> wanted, Topology topology, NetworkTime now) {
        return all.stream()
                .filter(one -> one.isReadyToClose(topology, now) && wanted.test(one.line))
                .filter(one -> !blackout || one.line.isSupply() || one.line.leadsToSource());
    }
}
