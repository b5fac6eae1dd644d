package org.jonaki.control.shedding;

import java.time.Duration;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.ControlSettings;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Sheds and restores for one cause: the village's supply, or one feeder's rating. It acts, waits for the effect to be
 * measured, and acts again, so a wrong estimate costs only a few seconds.
 */
final class ShedSequence {
    /** From sending a lease until the sources' figures show its effect. */
    private static final Duration SETTLE = Duration.ofMillis(1_500);
    /** A restored load is not rationed again for this long, and a restore that failed is not tried again sooner. */
    private static final Duration DWELL = Duration.ofMinutes(5);
    /** Shares of the demand: a deficit that is only noise, the extra that is shed, and the spare that a restore needs. */
    private static final double NOISE = 0.01;

    private static final double SHED_MARGIN = 0.02;
    private static final double RESTORE_MARGIN = 0.05;
    /** The share of the demand that may rotate at once, because of cold-load pick-up. */
    private static final double MAX_ROTATED = 0.1;

    private static final double BUDGET_MARGIN = 1.2;

    private final int categories;
    private final ControlSettings settings;
    private final TimeScale timeScale;
    private ShedLevel level;
    private NetworkTime switchedAt = NetworkTime.LONG_AGO;
    private NetworkTime shedAt = NetworkTime.LONG_AGO;
    private NetworkTime restoredAt = NetworkTime.LONG_AGO;

    ShedSequence(Site site, TimeScale timeScale) {
        this.timeScale = timeScale;
        categories = site.categories().size();
        settings = site.control();
        level = ShedLevel.at(categories);
    }

    void update(SupplyMargin margin, LoadBudget budget, ShedRotation rotation, NetworkTime now) {
        boolean waited = timeScale.hasPassed(settings.restoreStep(), switchedAt, now);
        if (margin.blackout()) {
            moveTo(ShedLevel.at(1), now);
        } else if (margin.isUnknown() && waited) {
            // With no readings it restores as the agents would alone, or its leases would keep the village dark.
            moveTo(ShedLevel.at(Math.min(level.served() + 1, categories)), now);
        } else if (isMeasurable(margin)) {
            boolean mayRation = timeScale.hasPassed(DWELL, restoredAt, now);
            if (switchTo(shedFurther(margin, mayRation ? budget : new LoadBudget(categories, 0), rotation), now)) {
                shedAt = now;
            } else if (waited && isShedding()) {
                restoreOrRotate(margin, budget, rotation, now);
            }
        }
    }

    /** Moves to a level whatever the readings say. */
    void moveTo(ShedLevel other, NetworkTime now) {
        if (!other.equals(level)) {
            restartAt(other, now);
        }
    }

    void restartAt(ShedLevel other, NetworkTime now) {
        level = other;
        switchedAt = now;
        shedAt = NetworkTime.LONG_AGO;
        restoredAt = NetworkTime.LONG_AGO;
    }

    ShedLevel level() {
        return level;
    }

    boolean isShedding() {
        return level.served() < categories;
    }

    /** Until the last change shows in the readings, another would answer the same shortage twice. */
    boolean isMeasurable(SupplyMargin margin) {
        return !margin.blackout() && !margin.isUnknown() && margin.asOf().isAtLeastAfter(SETTLE, switchedAt);
    }

    /** Whether all has been restored for long enough to be sure of it. */
    boolean isOver(NetworkTime now) {
        return !isShedding() && timeScale.hasPassed(DWELL, restoredAt, now);
    }

    /** The spare power that the next category needs before all of it returns; zero if none is waiting. */
    double toRestoreKw(SupplyMargin margin, LoadBudget budget, ShedRotation rotation) {
        return level.served() >= budget.fullCategories()
                ? 0
                : Math.max(rotation.waitingKw(level), RESTORE_MARGIN * margin.demandKw());
    }

    /** A lack of energy leaves time to shed one category at a time. An overload trips the sources in seconds. */
    private ShedLevel shedFurther(SupplyMargin margin, LoadBudget budget, ShedRotation rotation) {
        if (margin.untilGensetKw() < -NOISE * margin.demandKw()) {
            boolean overloaded = margin.peakKw() < 0;
            double spareKw = overloaded ? margin.peakKw() : margin.untilGensetKw();
            return rotation.shed(level, SHED_MARGIN * margin.demandKw() - spareKw, overloaded);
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

    private void restoreOrRotate(SupplyMargin margin, LoadBudget budget, ShedRotation rotation, NetworkTime now) {
        boolean settled = timeScale.hasPassed(DWELL, shedAt, now);
        boolean lastRestoreFailed = restoredAt.isBefore(shedAt) && !timeScale.hasPassed(DWELL, restoredAt, shedAt);
        double roomKw = margin.sustainedKw();
        if (level.served() >= budget.fullCategories()) {
            roomKw = settled && level.served() == budget.fullCategories()
                    ? Math.min(roomKw, budget.partialKw() - rotation.onKw(level, level.served()))
                    : 0;
        }
        boolean mayRestore = roomKw > RESTORE_MARGIN * margin.demandKw() && (settled || !lastRestoreFailed);
        if (mayRestore && switchTo(rotation.restore(level, roomKw), now)) {
            restoredAt = now;
        } else if (!level.spared().isEmpty()) {
            switchTo(rotation.rotate(level, settings.rotation(), MAX_ROTATED * margin.demandKw()), now);
        }
    }

    /** Returns whether that changes anything. */
    private boolean switchTo(ShedLevel other, NetworkTime now) {
        if (other.equals(level)) {
            return false;
        }
        level = other;
        switchedAt = now;
        return true;
    }
}
