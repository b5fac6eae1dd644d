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
        Turn turn = Turn.of(plant, now, now.lookAhead());
        Choice choice = new Hysteresis(turn, this::choose).choose();
        return new Decision(
                choice,
                fallbackCause.isPresent(),
                () -> preface() + new Explanation(choice, this::choose).byRule(keepsCharging(turn)));
    }

    private String preface() {
        return fallbackCause
                .map(cause -> "falling back on " + strategy.word() + " (" + cause + "): ")
                .orElse("");
    }

    private Choice choose(Turn turn) {
        int next = gensets(turn);
        return turn.choose(next, chargeKw(turn, next));
    }

    /** The cheapest set that covers load and reserve, or failing that the one that comes nearest. */
    private int gensets(Turn turn) {
        Situation now = turn.now();
        double neededKw = now.netKw()
                + plant.site().dispatch().reserve() * now.demandKw()
                - turn.canGiveKw()
                - turn.span().importKw();
        int best = 0;
        double leastLackKw = Double.POSITIVE_INFINITY;
        double leastCostPerH = Double.POSITIVE_INFINITY;
        for (int next : turn.options()) {
            double lackKw = neededKw - plant.ratedKw(next) > Turn.NEGLIGIBLE_KW ? neededKw - plant.ratedKw(next) : 0;
            double costPerH = rank(turn, next, neededKw);
            if (lackKw < leastLackKw || (lackKw == leastLackKw && costPerH < leastCostPerH)) {
                best = next;
                leastLackKw = lackKw;
                leastCostPerH = costPerH;
            }
        }
        return best;
    }

    /** The cost of starting a set and running it for an hour, except that the rule may demand no genset, or one. */
    private double rank(Turn turn, int next, double neededKw) {
        if (next == 0) {
            return keepsCharging(turn) ? Double.MAX_VALUE : -Double.MAX_VALUE;
        }
        if (turn.restartsSoon(next)) {
            return Double.MAX_VALUE / 2;
        }
        double outputKw = Math.max(0, Math.min(neededKw + turn.span().importKw(), plant.ratedKw(next)));
        double cost = turn.span().supply(next, 0, outputKw).cost(0);
        return cost / turn.span().hours() + plant.startCost(turn.running(), next);
    }

    private boolean keepsCharging(Turn turn) {
        int mayGoOn = turn.running()
                & ~turn.span().duties().quiet()
                & ~turn.span().duties().mustRest(turn.running(), turn.locked());
        return strategy == Strategy.CYCLE_CHARGING
                && mayGoOn != 0
                && turn.now().netKw() > Turn.NEGLIGIBLE_KW
                && belowSetPointKwh(turn) > Turn.NEGLIGIBLE_KW;
    }

    private double belowSetPointKwh(Turn turn) {
        return plant.site().dispatch().cycleChargingSoc() * plant.store().capacityKwh()
                - turn.now().storedKwh();
    }

    private double chargeKw(Turn turn, int next) {
        Store store = plant.store();
        double netKw = turn.now().netKw();
        double chargeKw = turn.span().minKw(next) - netKw;
        if (strategy == Strategy.CYCLE_CHARGING) {
            // A live grid holds the battery at the set-point, ready for an outage.
            double toSetPointKw =
                    store.chargeKw(belowSetPointKwh(turn), turn.span().hours());
            double gensetsFullKw = plant.ratedKw(next) - netKw;
            chargeKw = Math.max(
                    gensetsFullKw,
                    Math.min(toSetPointKw, gensetsFullKw + turn.span().importKw()));
        }
        return Math.max(-turn.canGiveKw(), Math.min(chargeKw, turn.canTakeKw()));
    }
}
