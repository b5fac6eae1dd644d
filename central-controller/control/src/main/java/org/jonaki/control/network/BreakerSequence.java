package org.jonaki.control.network;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.balance.SeenBreaker;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Moment;

/**
 * Takes one breaker through opening, resting and closing. It never closes one that it did not see trip or open itself.
 *
 * @param trips since it last stayed closed
 * @param misses closings in a row that came to nothing
 * @param farDown when its far side was last seen unfit
 * @param sighted when it was last seen at all
 */
public record BreakerSequence(
        Line line, Phase phase, Moment since, int trips, int misses, Moment farDown, Moment sighted) {
    /** After this long out of sight, a crew may be at work on a line that has tripped. */
    private static final Duration BLIND = Duration.ofMinutes(5);

    /** A trip or a blackout this soon after a close was caused by it. */
    private static final Duration PROVING = Duration.ofSeconds(10);

    private static final Duration FORGIVEN_AFTER = Duration.ofMinutes(10);
    private static final Duration ENERGISE_WITHIN = Lease.PERMIT_LIFE.plusSeconds(3);
    private static final Duration SYNCHRONISE_WITHIN = Duration.ofMinutes(3);
    private static final Duration AFTER_A_MISS = Duration.ofSeconds(5);
    private static final int MOST_DOUBLINGS = 5;
    private static final double FIT_VOLTAGE = 0.87;

    /** Where it stands, as far as the controller is concerned. */
    public enum Phase {
        UNSEEN,
        /** Not yet seen by this run, and left open by the last. */
        REMEMBERED,
        CLOSED,
        /** Held open by the controller. */
        OPEN,
        /** Open until its turn in a black start. */
        PARKED,
        /** Handed back by a person, which its agent has yet to confirm. */
        RESETTING,
        ENERGISING,
        SYNCHRONISING,
        /** Opened by someone, or for a reason that is not known. It waits for a person. */
        LEFT_OPEN,
        /** It tripped too often, and waits for a person. */
        GIVEN_UP;

        boolean isClosing() {
            return this == ENERGISING || this == SYNCHRONISING;
        }

        public boolean isHeldOpen() {
            return this == OPEN || this == PARKED;
        }
    }

    /** Whether a later run may close it. */
    boolean isOpenedByUs() {
        return phase != Phase.UNSEEN && phase != Phase.CLOSED && phase != Phase.LEFT_OPEN;
    }

    public boolean waitsForAPerson() {
        return phase == Phase.LEFT_OPEN || phase == Phase.GIVEN_UP;
    }

    /** Follows what the breaker really does. */
    BreakerSequence observe(SeenBreaker seen, boolean blackout, Site site, Pace pace, Moment now) {
        BreakerSequence next = switch (seen.state()) {
            case CLOSED -> closed(blackout, pace, now);
            case OPENED_BY_HAND -> phase == Phase.RESETTING ? this : enter(Phase.LEFT_OPEN, now);
            case TRIPPED -> tripped(now);
            case OPEN, FOUND_OPEN -> open(seen.state() == BreakerState.OPEN, site, now);
            case UNKNOWN -> this;
        };
        if (next.phase.isClosing()
                && now.isAtLeast(phase == Phase.ENERGISING ? ENERGISE_WITHIN : SYNCHRONISE_WITHIN, since)) {
            next = with(Phase.OPEN, now, trips, misses + 1);
        }
        return new BreakerSequence(
                line,
                next.phase,
                next.since,
                next.trips,
                next.misses,
                seen.showsAtLeast(FIT_VOLTAGE, site) ? farDown : now,
                seen.state() == BreakerState.UNKNOWN ? sighted : now);
    }

    /** Too little current may flow into a fault to trip a breaker. Then the sources trip, and the last to close is to blame. */
    BreakerSequence inABlackout(Moment began, Moment now) {
        boolean bringsItUp = line.isASupply() && !since.isBefore(began) && !now.isAtLeast(PROVING, since);
        if (phase != Phase.CLOSED || line.leadsToASource() || bringsItUp) {
            return this;
        }
        boolean toBlame = !began.isAtLeast(PROVING, since);
        return opened(line.kind() == Line.Kind.FEEDER && !toBlame ? Phase.PARKED : Phase.OPEN, toBlame, now);
    }

    /** The bus has gone dead while it was closing, perhaps because it did. */
    BreakerSequence overtaken(Moment now) {
        return opened(Phase.OPEN, phase == Phase.ENERGISING, now);
    }

    BreakerSequence keptOpen(Moment now) {
        return phase == Phase.CLOSED || phase == Phase.PARKED || phase.isClosing() ? enter(Phase.OPEN, now) : this;
    }

    BreakerSequence reset(Moment now) {
        return waitsForAPerson() || phase == Phase.UNSEEN || phase == Phase.REMEMBERED
                ? with(Phase.RESETTING, now, 0, 0)
                : with(phase, since, 0, 0);
    }

    /** Whether it has been open for as long as its trips and misses call for. */
    boolean isRested(Site site, Pace pace, Moment now) {
        Duration rest = misses > 0 ? AFTER_A_MISS.multipliedBy(1L << Math.min(misses, MOST_DOUBLINGS)) : Duration.ZERO;
        return phase.isHeldOpen()
                && trips <= site.control().recloses()
                && now.isAtLeast(
                        trips > 0 ? rest.plus(pace.hurry(site.control().recloseAfter(), AFTER_A_MISS)) : rest, since);
    }

    BreakerSequence enter(Phase next, Moment now) {
        return with(next, now, trips, misses);
    }

    Optional<Order> order() {
        Optional<Order.Move> move = switch (phase) {
            case OPEN -> Optional.of(Order.Move.OPEN);
            case PARKED -> Optional.of(Order.Move.PARK);
            case RESETTING -> Optional.of(Order.Move.RESET).filter(one -> !sighted.equals(Moment.LONG_AGO));
            case ENERGISING -> Optional.of(Order.Move.ENERGISE);
            case SYNCHRONISING -> Optional.of(Order.Move.SYNCHRONISE);
            default -> Optional.empty();
        };
        return move.map(one -> new Order.Switch(line.id(), one));
    }

    private BreakerSequence closed(boolean blackout, Pace pace, Moment now) {
        // On a live bus there is no call to open one that its agent has already brought back.
        if (phase == Phase.OPEN || (phase == Phase.PARKED && blackout)) {
            return this;
        }
        if (phase == Phase.CLOSED) {
            return trips > 0 && now.isAtLeast(pace.hurry(FORGIVEN_AFTER, PROVING), since)
                    ? with(phase, since, 0, 0)
                    : this;
        }
        // Whoever closes it by hand has mended the fault.
        return with(Phase.CLOSED, phase.isClosing() ? now : Moment.LONG_AGO, waitsForAPerson() ? 0 : trips, 0);
    }

    private BreakerSequence tripped(Moment now) {
        if (phase.isHeldOpen() || phase == Phase.RESETTING || waitsForAPerson()) {
            return this;
        }
        return isOldNews(now) ? enter(Phase.LEFT_OPEN, now) : opened(Phase.OPEN, isAFault(now), now);
    }

    private BreakerSequence open(boolean byItsAgent, Site site, Moment now) {
        if (trips > 0 && isOldNews(now) && !waitsForAPerson()) {
            return enter(Phase.LEFT_OPEN, now);
        }
        return switch (phase) {
            // A tie stands open most of the time.
            case UNSEEN -> enter(line.isTie() ? Phase.OPEN : Phase.LEFT_OPEN, now);
            case CLOSED -> enter(byItsAgent ? Phase.OPEN : Phase.LEFT_OPEN, now);
            case REMEMBERED, RESETTING -> enter(Phase.OPEN, now);
            case OPEN -> trips > site.control().recloses() ? enter(Phase.GIVEN_UP, now) : this;
            default -> this;
        };
    }

    /** A supply is closed only once its far side is live anyway. */
    private boolean isOldNews(Moment now) {
        return !line.isASupply() && now.isAtLeast(BLIND, sighted);
    }

    /** A grid's or a tie's breaker also trips when the other side goes dark, which is no fault of the line. */
    private boolean isAFault(Moment now) {
        return line.kind() == Line.Kind.FEEDER
                || phase.isClosing()
                || (phase == Phase.CLOSED && !now.isAtLeast(PROVING, since));
    }

    private BreakerSequence opened(Phase next, boolean fault, Moment now) {
        return with(next, now, trips + (fault ? 1 : 0), misses);
    }

    private BreakerSequence with(Phase next, Moment began, int tripCount, int missCount) {
        return new BreakerSequence(line, next, began, tripCount, missCount, farDown, sighted);
    }
}
