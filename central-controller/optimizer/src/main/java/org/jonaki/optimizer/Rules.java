package org.jonaki.optimizer;

import java.util.Optional;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Store;

/** The two classic strategies, which see only the present and so need no plan. Immutable. */
public final class Rules implements Dispatcher {
    private final Plant plant;
    private final Strategy strategy;
    private final Optional<String> fallbackCause;

    private Rules(Plant plant, Strategy strategy, Optional<String> fallbackCause) {
        this.plant = plant;
        this.strategy = strategy;
        this.fallbackCause = fallbackCause;
    }

    /** Gensets run only when the battery cannot carry the load, and give only what it lacks. */
    public static Rules loadFollowing(Site site) {
        return new Rules(Plant.of(site), Strategy.LOAD_FOLLOWING, Optional.empty());
    }

    /** A genset that has to start runs as hard as it can, until the battery reaches the site's set-point. */
    public static Rules cycleCharging(Site site) {
        return new Rules(Plant.of(site), Strategy.CYCLE_CHARGING, Optional.empty());
    }

    /** The same rules in place of a plan. Each reason then begins with the cause, such as "planning ran late". */
    public Rules asFallback(String cause) {
        return new Rules(plant, strategy, Optional.of(cause));
    }

    @Override
    public Decision decide(Situation now) {
        var moment = new Moment(plant, now, Moment.leastLookAhead(now));
        int next = gensets(moment);
        Dispatch dispatch = moment.dispatch(next, chargeKw(moment, next));
        return new Decision(
                dispatch,
                moment.served(dispatch),
                fallbackCause.isPresent(),
                () -> fallbackCause
                                .map(cause -> "falling back on " + strategy.word() + " (" + cause + "): ")
                                .orElse("")
                        + new Explanation(moment, dispatch).byRule(keepsCharging(moment)));
    }

    /** The cheapest set that covers load and reserve, or failing that the one that comes nearest. */
    private int gensets(Moment moment) {
        Situation now = moment.now();
        double neededKw = now.netKw()
                + plant.site().dispatch().reserve() * now.demandKw()
                - moment.canGiveKw()
                - moment.span().importKw();
        int best = 0;
        double leastLackKw = Double.POSITIVE_INFINITY;
        double leastCostPerH = Double.POSITIVE_INFINITY;
        for (int next : moment.choices()) {
            double lackKw = neededKw - plant.ratedKw(next) > Moment.NEGLIGIBLE_KW ? neededKw - plant.ratedKw(next) : 0;
            double costPerH = rank(moment, next, neededKw);
            if (lackKw < leastLackKw || (lackKw == leastLackKw && costPerH < leastCostPerH)) {
                best = next;
                leastLackKw = lackKw;
                leastCostPerH = costPerH;
            }
        }
        return best;
    }

    /** The cost of starting a set and running it for an hour, except that the rule may demand no genset, or one. */
    private double rank(Moment moment, int next, double neededKw) {
        if (next == 0) {
            return keepsCharging(moment) ? Double.MAX_VALUE : -Double.MAX_VALUE;
        }
        if (moment.restartsSoon(next)) {
            return Double.MAX_VALUE / 2;
        }
        double outputKw = Math.max(0, Math.min(neededKw + moment.span().importKw(), plant.ratedKw(next)));
        double cost = moment.span().supply(next, 0, outputKw).cost(0);
        return cost / moment.span().hours() + plant.startCost(moment.running(), next);
    }

    private boolean keepsCharging(Moment moment) {
        int mayGoOn = moment.running()
                & ~moment.span().duties().quiet()
                & ~moment.span().duties().mustRest(moment.running(), moment.locked());
        return strategy == Strategy.CYCLE_CHARGING
                && mayGoOn != 0
                && moment.now().netKw() > Moment.NEGLIGIBLE_KW
                && belowSetPointKwh(moment) > Moment.NEGLIGIBLE_KW;
    }

    private double belowSetPointKwh(Moment moment) {
        return plant.site().dispatch().cycleChargingSoc() * plant.store().capacityKwh()
                - moment.now().storedKwh();
    }

    private double chargeKw(Moment moment, int next) {
        Store store = plant.store();
        double netKw = moment.now().netKw();
        double chargeKw = moment.span().minKw(next) - netKw;
        if (strategy == Strategy.CYCLE_CHARGING) {
            // A live grid holds the battery at the set-point, ready for an outage.
            double toSetPointKw =
                    store.chargeKw(belowSetPointKwh(moment), moment.span().hours());
            double gensetsFullKw = plant.ratedKw(next) - netKw;
            chargeKw = Math.max(
                    gensetsFullKw,
                    Math.min(toSetPointKw, gensetsFullKw + moment.span().importKw()));
        }
        return Math.max(-moment.canGiveKw(), Math.min(chargeKw, moment.canTakeKw()));
    }
}
