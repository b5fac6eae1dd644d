package org.jonaki.optimizer;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jonaki.optimizer.plant.Plant;

/**
 * Keeps live control from following the noise of its readings. It decides on the recent means, as long as the battery
 * can cover what the present adds to them. A genset stops, or a category returns, only if the strategy would have it
 * so on somewhat worse figures too. A category that the sources could carry goes off only if it would on somewhat
 * better ones.
 */
record Hysteresis(Turn turn, Function<Turn, Choice> strategy) {
    /** The share by which demand and renewables are made worse or better. */
    private static final double POWER_MARGIN = 0.15;
    /** A category also needs this share of the battery in hand, or it would soon have used what let it back. */
    private static final double CHARGE_MARGIN = 0.1;

    private static final double FULL = 0.98;

    Choice choose() {
        Situation now = turn.now();
        if (!now.isLive()) {
            return strategy.apply(turn);
        }
        return now.recent()
                .map(means -> turn.reading(now.withReadings(now.storedKwh(), means.demandKw(), means.renewableKw())))
                .map(calm -> turn.adopting(new Hysteresis(calm, strategy).steady()))
                .filter(choice -> choice.isWithinTheBattery() && !shedsWithPowerToSpare(choice))
                .orElseGet(this::steady);
    }

    private static boolean shedsWithPowerToSpare(Choice choice) {
        return choice.dispatch().shedKw() > 0 && choice.dispatch().spilledKw() > 0;
    }

    private Choice steady() {
        return withSteadyCategories(withSteadyGensets(strategy.apply(turn)));
    }

    private Choice withSteadyGensets(Choice choice) {
        int stopping = turn.running() & ~choice.gensets();
        int kept =
                stopping == 0 ? 0 : stopping & onWorseReadings(POWER_MARGIN, 0).gensets();
        return kept == 0 ? choice : strategy.apply(turn.keeping(kept));
    }

    private Choice withSteadyCategories(Choice choice) {
        int on = aboveFirstOff(off -> true);
        if (choice.served() > on) {
            // With the battery full, caution saves nothing: the sun that a category would use is thrown away.
            int affordable = staysFull(choice)
                    ? choice.served()
                    : onWorseReadings(POWER_MARGIN, CHARGE_MARGIN).served();
            int allowed = Math.max(on, Math.min(affordable, aboveFirstOff(turn.now()::isRecent)));
            return allowed < choice.served() ? turn.serving(allowed, choice) : choice;
        }
        if (choice.served() < on) {
            int spared = Math.min(on, onWorseReadings(-POWER_MARGIN, 0).served());
            Choice lenient = spared > choice.served() ? turn.serving(spared, choice) : choice;
            return lenient.isWithinTheBattery() ? lenient : choice;
        }
        return choice;
    }

    private boolean staysFull(Choice choice) {
        double capacityKwh = turn.plant().store().capacityKwh();
        return capacityKwh > 0
                && turn.now().storedKwh() >= FULL * capacityKwh
                && choice.dispatch().batteryKw() <= 0;
    }

    /** How many categories stand above the first that is off for a time that passes the test. */
    private int aboveFirstOff(Predicate<Duration> test) {
        List<Plant.Load> loads = turn.plant().loads();
        for (int i = 1; i < loads.size(); i++) {
            Duration off = turn.now().shedFor().get(loads.get(i).id());
            if (off != null && test.test(off)) {
                return i;
            }
        }
        return loads.size();
    }

    private Choice onWorseReadings(double powerMargin, double chargeMargin) {
        Situation now = turn.now();
        return strategy.apply(turn.reading(now.withReadings(
                now.storedKwh() - chargeMargin * turn.plant().store().rangeKwh(),
                now.demandKw() * (1 + powerMargin),
                now.renewableKw() * (1 - powerMargin))));
    }
}
