package org.jonaki.control.switching;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.LineKind;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Takes one breaker through opening, resting and closing. It never closes one that it did not see trip or open itself.
 *
 * @param trips since it last stayed closed
 * @param failedCloses closings in a row that came to nothing
 * @param farSideDownAt when its far side was last seen unfit
 * @param lastSeen when it was last seen at all
 */
public record BreakerSequence(
        SwitchedLine line,
        BreakerPhase phase,
        NetworkTime since,
        int trips,
        int failedCloses,
        NetworkTime farSideDownAt,
        NetworkTime lastSeen) {
    /** After this long out of sight, a crew may be at work on a line that has tripped. */
    private static final Duration MAX_UNSEEN = Duration.ofMinutes(5);

    /** A trip or a blackout this soon after a close was caused by it. */
    private static final Duration PROVING_TIME = Duration.ofSeconds(10);

    private static final Duration TRIP_RESET_TIME = Duration.ofMinutes(10);
    private static final Duration ENERGISE_WITHIN = Lease.PERMIT_LIFE.plusSeconds(3);
    private static final Duration SYNCHRONISE_WITHIN = Duration.ofMinutes(3);
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);
    private static final int MAX_DOUBLINGS = 5;
    private static final double HEALTHY_VOLTAGE_SHARE = 0.87;

    /** Whether a later run may close it. */
    boolean isOpenedByController() {
        return phase != BreakerPhase.UNSEEN && phase != BreakerPhase.CLOSED && phase != BreakerPhase.LEFT_OPEN;
    }

    public boolean needsManualReset() {
        return phase.needsManualReset();
    }

    /** Follows what the breaker really does. */
    BreakerSequence observe(BreakerTelemetry seen, boolean blackout, Site site, TimeScale timeScale, NetworkTime now) {
        BreakerSequence next = switch (seen.state()) {
            case CLOSED -> closed(blackout, timeScale, now);
            case OPENED_BY_HAND -> phase == BreakerPhase.RESETTING ? this : enter(BreakerPhase.LEFT_OPEN, now);
            case TRIPPED -> tripped(now);
            case OPEN, FOUND_OPEN -> open(seen.state() == BreakerState.OPEN, site, now);
            case UNKNOWN -> this;
        };
        if (next.phase.isClosing()
                && now.isAtLeastAfter(phase == BreakerPhase.ENERGISING ? ENERGISE_WITHIN : SYNCHRONISE_WITHIN, since)) {
            next = with(BreakerPhase.OPEN, now, trips, failedCloses + 1);
        }
        return new BreakerSequence(
                line,
                next.phase,
                next.since,
                next.trips,
                next.failedCloses,
                seen.hasVoltageOfAtLeast(HEALTHY_VOLTAGE_SHARE, site) ? farSideDownAt : now,
                seen.state() == BreakerState.UNKNOWN ? lastSeen : now);
    }

    /** Too little current may flow into a fault to trip a breaker. Then the sources trip, and the last to close is to blame. */
    BreakerSequence onBlackout(NetworkTime began, NetworkTime now) {
        boolean bringsItUp = line.isSupply() && !since.isBefore(began) && !now.isAtLeastAfter(PROVING_TIME, since);
        if (phase != BreakerPhase.CLOSED || line.leadsToSource() || bringsItUp) {
            return this;
        }
        boolean causedIt = !began.isAtLeastAfter(PROVING_TIME, since);
        return opened(
                line.kind() == LineKind.FEEDER && !causedIt ? BreakerPhase.PARKED : BreakerPhase.OPEN, causedIt, now);
    }

    /** The bus has gone dead while it was closing, perhaps because it did. */
    BreakerSequence abortClosing(NetworkTime now) {
        return opened(BreakerPhase.OPEN, phase == BreakerPhase.ENERGISING, now);
    }

    BreakerSequence holdOpen(NetworkTime now) {
        return phase == BreakerPhase.CLOSED || phase == BreakerPhase.PARKED || phase.isClosing()
                ? enter(BreakerPhase.OPEN, now)
                : this;
    }

    BreakerSequence reset(NetworkTime now) {
        return needsManualReset() || phase == BreakerPhase.UNSEEN || phase == BreakerPhase.REMEMBERED
                ? with(BreakerPhase.RESETTING, now, 0, 0)
                : with(phase, since, 0, 0);
    }

    /** Whether it has been open for as long as its trips and misses call for. */
    boolean isRecloseDelayOver(Site site, TimeScale timeScale, NetworkTime now) {
        Duration delay = failedCloses > 0
                ? RETRY_DELAY.multipliedBy(1L << Math.min(failedCloses, MAX_DOUBLINGS))
                : Duration.ZERO;
        return phase.isHeldOpen()
                && trips <= site.control().recloses()
                && now.isAtLeastAfter(
                        trips > 0
                                ? delay.plus(timeScale.toRealTime(site.control().recloseAfter(), RETRY_DELAY))
                                : delay,
                        since);
    }

    BreakerSequence enter(BreakerPhase next, NetworkTime now) {
        return with(next, now, trips, failedCloses);
    }

    Optional<Order> order() {
        Optional<Order.Move> move = switch (phase) {
            case OPEN -> Optional.of(Order.Move.OPEN);
            case PARKED -> Optional.of(Order.Move.PARK);
            case RESETTING -> Optional.of(Order.Move.RESET).filter(one -> !lastSeen.equals(NetworkTime.LONG_AGO));
            case ENERGISING -> Optional.of(Order.Move.ENERGISE);
            case SYNCHRONISING -> Optional.of(Order.Move.SYNCHRONISE);
            default -> Optional.empty();
        };
        return move.map(one -> new Order.Switch(line.id(), one));
    }

    private BreakerSequence closed(boolean blackout, TimeScale timeScale, NetworkTime now) {
        // On a live bus there is no call to open one that its agent has already brought back.
        if (phase == BreakerPhase.OPEN || (phase == BreakerPhase.PARKED && blackout)) {
            return this;
        }
        if (phase == BreakerPhase.CLOSED) {
            return trips > 0 && now.isAtLeastAfter(timeScale.toRealTime(TRIP_RESET_TIME, PROVING_TIME), since)
                    ? with(phase, since, 0, 0)
                    : this;
        }
        // Whoever closes it by hand has mended the fault.
        return with(
                BreakerPhase.CLOSED, phase.isClosing() ? now : NetworkTime.LONG_AGO, needsManualReset() ? 0 : trips, 0);
    }

    private BreakerSequence tripped(NetworkTime now) {
        if (phase.isHeldOpen() || phase == BreakerPhase.RESETTING || needsManualReset()) {
            return this;
        }
        return wasUnseenTooLong(now)
                ? enter(BreakerPhase.LEFT_OPEN, now)
                : opened(BreakerPhase.OPEN, isLineFault(now), now);
    }

    private BreakerSequence open(boolean byItsAgent, Site site, NetworkTime now) {
        if (trips > 0 && wasUnseenTooLong(now) && !needsManualReset()) {
            return enter(BreakerPhase.LEFT_OPEN, now);
        }
        return switch (phase) {
            // A tie stands open most of the time.
            case UNSEEN -> enter(line.isTie() ? BreakerPhase.OPEN : BreakerPhase.LEFT_OPEN, now);
            case CLOSED -> enter(byItsAgent ? BreakerPhase.OPEN : BreakerPhase.LEFT_OPEN, now);
            case REMEMBERED, RESETTING -> enter(BreakerPhase.OPEN, now);
            case OPEN -> trips > site.control().recloses() ? enter(BreakerPhase.GIVEN_UP, now) : this;
            default -> this;
        };
    }

    /** A supply is closed only once its far side is live anyway. */
    private boolean wasUnseenTooLong(NetworkTime now) {
        return !line.isSupply() && now.isAtLeastAfter(MAX_UNSEEN, lastSeen);
    }

    /** A grid's or a tie's breaker also trips when the other side goes dark, which is no fault of the line. */
    private boolean isLineFault(NetworkTime now) {
        return line.kind() == LineKind.FEEDER
                || phase.isClosing()
                || (phase == BreakerPhase.CLOSED && !now.isAtLeastAfter(PROVING_TIME, since));
    }

    private BreakerSequence opened(BreakerPhase next, boolean fault, NetworkTime now) {
        return with(next, now, trips + (fault ? 1 : 0), failedCloses);
    }

    private BreakerSequence with(BreakerPhase next, NetworkTime began, int tripCount, int failedCloseCount) {
        return new BreakerSequence(line, next, began, tripCount, failedCloseCount, farSideDownAt, lastSeen);
    }
}
