package org.jonaki.control.switching;

import static org.jonaki.control.snapshot.BreakerPhase.CLOSED;
import static org.jonaki.control.snapshot.BreakerPhase.ENERGISING;
import static org.jonaki.control.snapshot.BreakerPhase.LEFT_OPEN;
import static org.jonaki.control.snapshot.BreakerPhase.OPEN;
import static org.jonaki.control.snapshot.BreakerPhase.PARKED;
import static org.jonaki.control.snapshot.BreakerPhase.RESETTING;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.LineKind;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;

/** Opens and recloses one breaker. It only closes a breaker that it saw trip, or opened itself. */
final class BreakerSequence {
    /** After this long with no report, a crew may be at work on a line that has tripped. */
    private static final Duration MAX_UNSEEN = Duration.ofMinutes(5);
    /** A trip or a blackout this soon after a close was caused by it. */
    private static final Duration PROVING_TIME = Duration.ofSeconds(10);

    private static final Duration TRIP_RESET_TIME = Duration.ofMinutes(10);
    private static final Duration ENERGISE_WITHIN = Lease.PERMIT_LIFE.plusSeconds(3);
    private static final Duration SYNCHRONISE_WITHIN = Duration.ofMinutes(3);
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);
    private static final int MAX_DOUBLINGS = 5;
    private static final double HEALTHY_VOLTAGE_SHARE = 0.87;
    /** A grid that has only just come back often fails again. */
    private static final Duration GRID_RECONNECT_DELAY = Duration.ofMinutes(1);

    final SwitchedLine line;
    private final Site site;
    private final TimeScale timeScale;
    private BreakerTelemetry telemetry = BreakerTelemetry.UNKNOWN;
    private BreakerPhase phase;
    private NetworkTime since;
    private NetworkTime farSideDownAt;
    private NetworkTime lastSeen = NetworkTime.LONG_AGO;
    private int trips;
    private int failedCloses;

    /** {@code heldOpen} has the trips of each breaker that the controller held open before it restarted. */
    BreakerSequence(SwitchedLine line, Site site, TimeScale timeScale, Map<Id, Integer> heldOpen, NetworkTime now) {
        this.line = line;
        this.site = site;
        this.timeScale = timeScale;
        phase = heldOpen.containsKey(line.id()) ? BreakerPhase.REMEMBERED : BreakerPhase.UNSEEN;
        trips = heldOpen.getOrDefault(line.id(), 0);
        since = now;
        farSideDownAt = now;
    }

    /** Follows what the breaker really does. */
    void observe(BreakerTelemetry latest, boolean blackout, NetworkTime now) {
        switch (latest.state()) {
            case CLOSED -> onClosed(blackout, now);
            case OPENED_BY_HAND -> enterIf(phase != RESETTING, LEFT_OPEN, now);
            case TRIPPED -> onTripped(now);
            case OPEN, FOUND_OPEN -> onOpen(latest.state() == BreakerState.OPEN, now);
            case UNKNOWN -> {}
        }
        if (phase.isClosing()
                && now.isAtLeastAfter(phase == ENERGISING ? ENERGISE_WITHIN : SYNCHRONISE_WITHIN, since)) {
            enter(OPEN, now);
            failedCloses++;
        }
        telemetry = latest;
        farSideDownAt = latest.hasVoltageOfAtLeast(HEALTHY_VOLTAGE_SHARE, site) ? farSideDownAt : now;
        lastSeen = latest.state() == BreakerState.UNKNOWN ? lastSeen : now;
    }

    /**
     * Opens it for a black start. A fault may draw too little current to trip a breaker. Then the sources trip instead,
     * and that counts against a breaker that has just closed.
     */
    void onBlackout(NetworkTime began, boolean confirmed, NetworkTime now) {
        boolean isRestoringBus = line.isSupply() && !since.isBefore(began) && !now.isAtLeastAfter(PROVING_TIME, since);
        if (phase.isClosing() && since.isBefore(began)) {
            trips += phase == ENERGISING ? 1 : 0;
            enter(OPEN, now);
        } else if (confirmed && phase == CLOSED && !line.leadsToSource() && !isRestoringBus) {
            boolean causedIt = !began.isAtLeastAfter(PROVING_TIME, since);
            trips += causedIt ? 1 : 0;
            enter(line.kind() == LineKind.FEEDER && !causedIt ? PARKED : OPEN, now);
        }
    }

    void holdOpen(NetworkTime now) {
        enterIf(phase == CLOSED || phase == PARKED || phase.isClosing(), OPEN, now);
    }

    void reset(NetworkTime now) {
        enterIf(
                phase.needsManualReset() || phase == BreakerPhase.UNSEEN || phase == BreakerPhase.REMEMBERED,
                RESETTING,
                now);
        trips = 0;
        failedCloses = 0;
    }

    void enter(BreakerPhase next, NetworkTime began) {
        phase = next;
        since = began;
    }

    /** Whether its reclose delay is over, and its far side is as it must be for a close. */
    boolean isReadyToClose(Topology topology, NetworkTime now) {
        Duration delay = RETRY_DELAY.multipliedBy(failedCloses > 0 ? 1L << Math.min(failedCloses, MAX_DOUBLINGS) : 0);
        if (trips > 0) {
            delay = delay.plus(timeScale.toRealTime(site.control().recloseAfter(), RETRY_DELAY));
        }
        boolean farSideReady = switch (line.kind()) {
            case FEEDER -> !topology.isCutOff(line.from());
            case GRID ->
                now.isAtLeastAfter(timeScale.toRealTime(GRID_RECONNECT_DELAY, Switchboard.CONFIRM_TIME), farSideDownAt);
            case FOLLOWING_TIE -> now.isAtLeastAfter(Switchboard.CONFIRM_TIME, farSideDownAt);
            case LEADING_TIE -> !isFarSideLive();
        };
        return phase.isHeldOpen()
                && trips <= site.control().recloses()
                && now.isAtLeastAfter(delay, since)
                && telemetry.state().mayClose()
                && farSideReady;
    }

    boolean isFarSideLive() {
        return telemetry.hasVoltageOfAtLeast(BreakerTelemetry.LIVE_SHARE, site);
    }

    /** Whether it is energising its line, or did so too recently for the effect to show. */
    boolean isSettling(NetworkTime now) {
        return phase == ENERGISING || (phase == CLOSED && !now.isAtLeastAfter(Switchboard.SETTLE_TIME, since));
    }

    /** If so, the controller may close it after a restart. */
    boolean isOpenedByController() {
        return phase != BreakerPhase.UNSEEN && phase != CLOSED && phase != LEFT_OPEN;
    }

    Optional<Order.Move> move() {
        return switch (phase) {
            case OPEN -> Optional.of(Order.Move.OPEN);
            case PARKED -> Optional.of(Order.Move.PARK);
            case RESETTING -> lastSeen.equals(NetworkTime.LONG_AGO) ? Optional.empty() : Optional.of(Order.Move.RESET);
            case ENERGISING -> Optional.of(Order.Move.ENERGISE);
            case SYNCHRONISING -> Optional.of(Order.Move.SYNCHRONISE);
            default -> Optional.empty();
        };
    }

    BreakerPhase phase() {
        return phase;
    }

    int trips() {
        return trips;
    }

    BreakerStatus status(Topology topology) {
        return new BreakerStatus(line.id(), line.kind(), topology.breaker(line.id()), phase, trips, failedCloses);
    }

    private void onClosed(boolean blackout, NetworkTime now) {
        // On a live bus, a parked breaker that its agent has already closed may stay closed.
        boolean mustOpen = phase == OPEN || (phase == PARKED && blackout);
        if (phase == CLOSED) {
            trips = now.isAtLeastAfter(timeScale.toRealTime(TRIP_RESET_TIME, PROVING_TIME), since) ? 0 : trips;
        } else if (!mustOpen) {
            // Whoever closes it by hand has repaired the fault.
            trips = phase.needsManualReset() ? 0 : trips;
            failedCloses = 0;
            enter(CLOSED, phase.isClosing() ? now : NetworkTime.LONG_AGO);
        }
    }

    private void onTripped(NetworkTime now) {
        if (phase.isHeldOpen() || phase == RESETTING || phase.needsManualReset()) {
            return;
        }
        if (wasUnseenTooLong(now)) {
            enter(LEFT_OPEN, now);
            return;
        }
        // A grid's or a tie's breaker also trips when the other side goes dark, which is no fault of the line.
        boolean justClosed = phase.isClosing() || (phase == CLOSED && !now.isAtLeastAfter(PROVING_TIME, since));
        trips += line.kind() == LineKind.FEEDER || justClosed ? 1 : 0;
        enter(OPEN, now);
    }

    private void onOpen(boolean byItsAgent, NetworkTime now) {
        if (trips > 0 && wasUnseenTooLong(now) && !phase.needsManualReset()) {
            enter(LEFT_OPEN, now);
            return;
        }
        switch (phase) {
            // A tie stands open most of the time.
            case UNSEEN -> enter(line.isTie() ? OPEN : LEFT_OPEN, now);
            case CLOSED -> enter(byItsAgent ? OPEN : LEFT_OPEN, now);
            case REMEMBERED, RESETTING -> enter(OPEN, now);
            case OPEN -> enterIf(trips > site.control().recloses(), BreakerPhase.GIVEN_UP, now);
            default -> {}
        }
    }

    /** This does not matter for a supply, which is only closed once its far side is live anyway. */
    private boolean wasUnseenTooLong(NetworkTime now) {
        return !line.isSupply() && now.isAtLeastAfter(MAX_UNSEEN, lastSeen);
    }

    private void enterIf(boolean condition, BreakerPhase next, NetworkTime now) {
        if (condition) {
            enter(next, now);
        }
    }
}
