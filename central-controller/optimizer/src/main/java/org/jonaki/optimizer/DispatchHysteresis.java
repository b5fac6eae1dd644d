package org.jonaki.optimizer;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jonaki.optimizer.plant.DispatchModel;

/**
 * Keeps live control from following the noise of its readings. It decides on the recent means, as long as the battery
 * can cover what the present adds to them. A genset stops, or a category returns, only if the strategy would have it
 * so on somewhat worse figures too. A category that the sources could carry goes off only if it would on somewhat
 * better ones.
 */
record DispatchHysteresis(DispatchStep step, Function<DispatchStep, DispatchChoice> strategy) {
    /** The share by which demand and renewables are made worse or better. */
    private static final double POWER_MARGIN = 0.15;
    /** A category also needs this share of the battery to spare, or it would soon be shed again. */
    private static final double CHARGE_MARGIN = 0.1;

    private static final double FULL_SOC = 0.98;

    DispatchChoice choose() {
        Situation now = step.now();
        if (!now.isLive()) {
            return strategy.apply(step);
        }
        return now.recent()
                .map(means ->
                        step.withReadings(now.withReadings(now.storedKwh(), means.demandKw(), means.renewableKw())))
                .map(onMeans -> step.refit(new DispatchHysteresis(onMeans, strategy).steady()))
                .filter(choice -> choice.isWithinDischargeLimit() && !shedsWithPowerToSpare(choice))
                .orElseGet(this::steady);
    }

    private static boolean shedsWithPowerToSpare(DispatchChoice choice) {
        return choice.dispatch().shedKw() > 0 && choice.dispatch().spilledKw() > 0;
    }

    private DispatchChoice steady() {
        return withSteadyCategories(withSteadyGensets(strategy.apply(step)));
    }

    private DispatchChoice withSteadyGensets(DispatchChoice choice) {
        int stopping = step.running() & ~choice.gensets();
        int kept =
                stopping == 0 ? 0 : stopping & onWorseReadings(POWER_MARGIN, 0).gensets();
        return kept == 0 ? choice : strategy.apply(step.withLocked(kept));
    }

    private DispatchChoice withSteadyCategories(DispatchChoice choice) {
        int on = categoriesAboveFirstShed(off -> true);
        if (choice.served() > on) {
            // With the battery full, caution saves nothing: the sun that a category would use is thrown away.
            int affordable = staysFull(choice)
                    ? choice.served()
                    : onWorseReadings(POWER_MARGIN, CHARGE_MARGIN).served();
            int allowed = Math.max(on, Math.min(affordable, categoriesAboveFirstShed(step.now()::isRecent)));
            return allowed < choice.served() ? step.withServed(allowed, choice) : choice;
        }
        if (choice.served() < on) {
            int keptOn = Math.min(on, onWorseReadings(-POWER_MARGIN, 0).served());
            DispatchChoice withLessShed = keptOn > choice.served() ? step.withServed(keptOn, choice) : choice;
            return withLessShed.isWithinDischargeLimit() ? withLessShed : choice;
        }
        return choice;
    }

    private boolean staysFull(DispatchChoice choice) {
        double capacityKwh = step.plant().battery().capacityKwh();
        return capacityKwh > 0
                && step.now().storedKwh() >= FULL_SOC * capacityKwh
                && choice.dispatch().batteryKw() <= 0;
    }

    /** How many categories stand above the first that is off for a time that passes the test. */
    private int categoriesAboveFirstShed(Predicate<Duration> test) {
        List<DispatchModel.LoadCategory> loads = step.plant().loads();
        for (int i = 1; i < loads.size(); i++) {
            Duration off = step.now().shedFor().get(loads.get(i).id());
            if (off != null && test.test(off)) {
                return i;
            }
        }
        return loads.size();
    }

    private DispatchChoice onWorseReadings(double powerMargin, double chargeMargin) {
        Situation now = step.now();
        return strategy.apply(step.withReadings(now.withReadings(
                now.storedKwh() - chargeMargin * step.plant().battery().rangeKwh(),
                now.demandKw() * (1 + powerMargin),
                now.renewableKw() * (1 - powerMargin))));
    }
}
