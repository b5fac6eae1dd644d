package org.jonaki.control.shedding;

import java.time.Duration;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.ControlSettings;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Sheds and restores for one cause: the village's supply, or one feeder's rating. It acts, waits for the figures to show
 * what came of it, and acts again, so a wrong estimate costs a few seconds and no more.
 *
 * @param switchedAt when anything last moved
 * @param shedAt when it last went deeper
 * @param restoredAt when it last gave something back
 */
record ShedSequence(ShedLevel level, NetworkTime switchedAt, NetworkTime shedAt, NetworkTime restoredAt) {
    /** From sending a lease to the sources' figures showing its effect. */
    private static final Duration SETTLE = Duration.ofMillis(1_500);

    /** What has returned is not rationed again for this long, and after a return that failed none is tried for as long. */
    private static final Duration DWELL = Duration.ofMinutes(5);

    /** Shares of the demand: a deficit that is only noise, what is cut beyond one, and what must be spare for a return. */
    private static final double NOISE = 0.01;

    private static final double SHED_MARGIN = 0.02;
    private static final double RESTORE_MARGIN = 0.05;

    /** The most that changes hands at a time, since what comes on is cold. */
    private static final double MAX_ROTATED = 0.1;

    private static final double BUDGET_MARGIN = 1.2;

    static ShedSequence serving(int categories) {
        return new ShedSequence(
                ShedLevel.at(categories), NetworkTime.LONG_AGO, NetworkTime.LONG_AGO, NetworkTime.LONG_AGO);
    }

    boolean isMeasurable(SupplyMargin margin) {
        return !margin.blackout() && !margin.isUnknown() && margin.asOf().isAtLeastAfter(SETTLE, switchedAt);
    }

    /** Whether all has been back for long enough to be sure of it. */
    boolean isOver(int categories, TimeScale timeScale, NetworkTime now) {
        return level.served() == categories && timeScale.hasPassed(DWELL, restoredAt, now);
    }

    /** Moves the cut with no regard to the figures. */
    ShedSequence force(ShedLevel other, NetworkTime now) {
        return other.equals(level) ? this : new ShedSequence(other, now, NetworkTime.LONG_AGO, NetworkTime.LONG_AGO);
    }

    /** The spare power that the next category needs before all of it returns; zero if none is waiting. */
    double toRestoreKw(SupplyMargin margin, LoadBudget budget, ShedRotation rotation) {
        return level.served() >= budget.fullCategories()
                ? 0
                : Math.max(rotation.waitingKw(level), RESTORE_MARGIN * margin.demandKw());
    }

    ShedSequence next(
            SupplyMargin margin,
            LoadBudget budget,
            ShedRotation rotation,
            ControlSettings settings,
            TimeScale timeScale,
            NetworkTime now) {
        if (margin.blackout()) {
            return force(ShedLevel.at(1), now);
        }
        boolean waited = timeScale.hasPassed(settings.restoreStep(), switchedAt, now);
        // Blind, it does as the agents would with no controller, or its leases would keep the village dark.
        if (margin.isUnknown()) {
            return waited ? force(ShedLevel.at(Math.min(level.served() + 1, rotation.categories())), now) : this;
        }
        // Until the last change shows in the figures, another would answer the same shortage twice.
        if (!isMeasurable(margin)) {
            return this;
        }
        ShedLevel deeper = shedFurther(
                margin,
                timeScale.hasPassed(DWELL, restoredAt, now) ? budget : new LoadBudget(rotation.categories(), 0),
                rotation);
        if (!deeper.equals(level)) {
            return new ShedSequence(deeper, now, now, restoredAt);
        }
        return waited && level.served() < rotation.categories()
                ? restoreOrRotate(margin, budget, rotation, settings, timeScale, now)
                : this;
    }

    /** A lack of energy leaves time to go one category at a time. An overload trips the sources in seconds. */
    private ShedLevel shedFurther(SupplyMargin margin, LoadBudget budget, ShedRotation rotation) {
        if (margin.untilGensetKw() < -NOISE * margin.demandKw()) {
            double marginKw = SHED_MARGIN * margin.demandKw();
            return margin.peakKw() < 0
                    ? rotation.shed(level, marginKw - margin.peakKw(), true)
                    : rotation.shed(level, marginKw - margin.untilGensetKw(), false);
        }
        int last = level.lastOn();
        if (last < Math.max(1, budget.fullCategories())) {
            return level;
        }
        if (last > budget.fullCategories() || budget.partialKw() <= 0) {
            return ShedLevel.at(last);
        }
        double onKw = rotation.onKw(level, last);
        return onKw > BUDGET_MARGIN * budget.partialKw()
                ? rotation.shed(level, onKw - budget.partialKw(), false)
                : level;
    }

    private ShedSequence restoreOrRotate(
            SupplyMargin margin,
            LoadBudget budget,
            ShedRotation rotation,
            ControlSettings settings,
            TimeScale timeScale,
            NetworkTime now) {
        boolean settled = timeScale.hasPassed(DWELL, shedAt, now);
        boolean relapsed = restoredAt.isBefore(shedAt) && !timeScale.hasPassed(DWELL, restoredAt, shedAt);
        double roomKw = margin.sustainedKw();
        if (level.served() >= budget.fullCategories()) {
            roomKw = settled && level.served() == budget.fullCategories()
                    ? Math.min(roomKw, budget.partialKw() - rotation.onKw(level, level.served()))
                    : 0;
        }
        if (roomKw > RESTORE_MARGIN * margin.demandKw() && (settled || !relapsed)) {
            ShedLevel eased = rotation.restore(level, roomKw);
            if (!eased.equals(level)) {
                return new ShedSequence(eased, now, shedAt, now);
            }
        }
        ShedLevel rotated = level.spared().isEmpty()
                ? level
                : rotation.rotate(level, settings.rotation(), MAX_ROTATED * margin.demandKw());
        return rotated.equals(level) ? this : new ShedSequence(rotated, now, shedAt, restoredAt);
    }
}
