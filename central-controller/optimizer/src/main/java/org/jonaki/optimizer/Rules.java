package org.jonaki.optimizer;

import java.util.Optional;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.plant.Duties;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Rule;
import org.jonaki.optimizer.plant.Span;

/** The two classic strategies, which see only the present and so need no plan. Immutable. */
public final class Rules implements Dispatcher {
    private final Plant plant;
    private final Strategy strategy;
    private final Rule rule;
    private final Optional<String> fallbackCause;

    private Rules(Plant plant, Strategy strategy, Optional<String> fallbackCause) {
        this.plant = plant;
        this.strategy = strategy;
        this.rule = Rule.of(plant, strategy);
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
        Situation now = turn.now();
        Span span = turn.span();
        double neededKw = rule.neededKw(now.demandKw(), now.netKw(), turn.canGiveKw(), span.importKw());
        int next =
                Rule.gensets(span, turn.options(), turn.running(), turn.justStopped(), neededKw, keepsCharging(turn));
        double chargeKw = rule.chargeKw(span, span.minKw(next), plant.ratedKw(next), now.netKw(), now.storedKwh());
        return turn.choose(next, Rule.within(-turn.canGiveKw(), chargeKw, turn.canTakeKw()));
    }

    private boolean keepsCharging(Turn turn) {
        Duties duties = turn.span().duties();
        int mayGoOn = turn.running() & ~duties.quiet() & ~duties.mustRest(turn.running(), turn.locked());
        return rule.keepsCharging(mayGoOn, turn.now().netKw(), turn.now().storedKwh());
    }
}
