package org.jonaki.control.shedding;

import java.time.Duration;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.ControlSettings;
import org.jonaki.protocol.time.Moment;

/**
 * Sheds and restores for one cause: the village's supply, or one feeder's rating. It acts, waits for the figures to show
 * what came of it, and acts again, so a wrong estimate costs a few seconds and no more.
 *
 * @param switched when anything last moved
 * @param cut when it last went deeper
 * @param restored when it last gave something back
 */
record Scheme(Cutoff cutoff, Moment switched, Moment cut, Moment restored) {
    /** From sending a lease to the sources' figures showing its effect. */
    private static final Duration SETTLE = Duration.ofMillis(1_500);

    /** What has returned is not rationed again for this long, and after a return that failed none is tried for as long. */
    private static final Duration DWELL = Duration.ofMinutes(5);

    /** Shares of the demand: a deficit that is only noise, what is cut beyond one, and what must be spare for a return. */
    private static final double NOISE = 0.01;

    private static final double CUT_MARGIN = 0.02;
    private static final double RESTORE_MARGIN = 0.05;

    /** The most that changes hands at a time, since what comes on is cold. */
    private static final double MOST_ROTATED = 0.1;

    private static final double RATION_MARGIN = 1.2;

    static Scheme serving(int categories) {
        return new Scheme(Cutoff.at(categories), Moment.LONG_AGO, Moment.LONG_AGO, Moment.LONG_AGO);
    }

    boolean shows(Supply supply) {
        return !supply.blackout() && !supply.isUnknown() && supply.asOf().isAtLeast(SETTLE, switched);
    }

    /** Whether all has been back for long enough to be sure of it. */
    boolean isOver(int categories, Pace pace, Moment now) {
        return cutoff.served() == categories && pace.hasPassed(DWELL, restored, now);
    }

    /** Moves the cut with no regard to the figures. */
    Scheme at(Cutoff other, Moment now) {
        return other.equals(cutoff) ? this : new Scheme(other, now, Moment.LONG_AGO, Moment.LONG_AGO);
    }

    /** The spare power that the next category needs before all of it returns; zero if none is waiting. */
    double toRestoreKw(Supply supply, Ration ration, Turns turns) {
        return cutoff.served() >= ration.whole()
                ? 0
                : Math.max(turns.waitingKw(cutoff), RESTORE_MARGIN * supply.demandKw());
    }

    Scheme next(Supply supply, Ration ration, Turns turns, ControlSettings settings, Pace pace, Moment now) {
        if (supply.blackout()) {
            return at(Cutoff.at(1), now);
        }
        boolean waited = pace.hasPassed(settings.restoreStep(), switched, now);
        // Blind, it does as the agents would with no controller, or its leases would keep the village dark.
        if (supply.isUnknown()) {
            return waited ? at(Cutoff.at(Math.min(cutoff.served() + 1, turns.categories())), now) : this;
        }
        // Until the last change shows in the figures, another would answer the same shortage twice.
        if (!shows(supply)) {
            return this;
        }
        Cutoff deeper = deeper(
                supply, pace.hasPassed(DWELL, restored, now) ? ration : new Ration(turns.categories(), 0), turns);
        if (!deeper.equals(cutoff)) {
            return new Scheme(deeper, now, now, restored);
        }
        return waited && cutoff.served() < turns.categories()
                ? easing(supply, ration, turns, settings, pace, now)
                : this;
    }

    /** A lack of energy leaves time to go one category at a time. An overload trips the sources in seconds. */
    private Cutoff deeper(Supply supply, Ration ration, Turns turns) {
        if (supply.bearableKw() < -NOISE * supply.demandKw()) {
            double marginKw = CUT_MARGIN * supply.demandKw();
            return supply.peakKw() < 0
                    ? turns.cut(cutoff, marginKw - supply.peakKw(), true)
                    : turns.cut(cutoff, marginKw - supply.bearableKw(), false);
        }
        int last = cutoff.lastOn();
        if (last < Math.max(1, ration.whole())) {
            return cutoff;
        }
        if (last > ration.whole() || ration.partKw() <= 0) {
            return Cutoff.at(last);
        }
        double onKw = turns.onKw(cutoff, last);
        return onKw > RATION_MARGIN * ration.partKw() ? turns.cut(cutoff, onKw - ration.partKw(), false) : cutoff;
    }

    private Scheme easing(Supply supply, Ration ration, Turns turns, ControlSettings settings, Pace pace, Moment now) {
        boolean settled = pace.hasPassed(DWELL, cut, now);
        boolean relapsed = restored.isBefore(cut) && !pace.hasPassed(DWELL, restored, cut);
        double roomKw = supply.lastingKw();
        if (cutoff.served() >= ration.whole()) {
            roomKw = settled && cutoff.served() == ration.whole()
                    ? Math.min(roomKw, ration.partKw() - turns.onKw(cutoff, cutoff.served()))
                    : 0;
        }
        if (roomKw > RESTORE_MARGIN * supply.demandKw() && (settled || !relapsed)) {
            Cutoff eased = turns.restore(cutoff, roomKw);
            if (!eased.equals(cutoff)) {
                return new Scheme(eased, now, cut, now);
            }
        }
        Cutoff rotated = cutoff.spared().isEmpty()
                ? cutoff
                : turns.rotate(cutoff, settings.rotation(), MOST_ROTATED * supply.demandKw());
        return rotated.equals(cutoff) ? this : new Scheme(rotated, now, cut, restored);
    }
}
