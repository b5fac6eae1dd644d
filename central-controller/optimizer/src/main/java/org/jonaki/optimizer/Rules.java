package org.jonaki.optimizer;

import java.util.Optional;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.DispatchRule;
import org.jonaki.optimizer.plant.GensetConstraints;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jonaki.protocol.text.CodedText;

/** The two classic strategies, which see only the present and so need no plan. Immutable. */
public final class Rules implements Dispatcher {
    private final DispatchModel plant;
    private final Strategy strategy;
    private final DispatchRule rule;
    private final Optional<CodedText> fallbackCause;

    private Rules(DispatchModel plant, Strategy strategy, Optional<CodedText> fallbackCause) {
        this.plant = plant;
        this.strategy = strategy;
        this.rule = DispatchRule.of(plant, strategy);
        this.fallbackCause = fallbackCause;
    }

    /** Gensets run only when the battery cannot carry the load, and give only what it lacks. */
    public static Rules loadFollowing(Site site) {
        return new Rules(DispatchModel.of(site), Strategy.LOAD_FOLLOWING, Optional.empty());
    }

    /** A genset that has to start runs as hard as it can, until the battery reaches the site's set-point. */
    public static Rules cycleCharging(Site site) {
        return new Rules(DispatchModel.of(site), Strategy.CYCLE_CHARGING, Optional.empty());
    }

    /** The same rules in place of a plan. Each reason then begins with the cause, such as "planning ran late". */
    public Rules asFallback(String cause) {
        return asFallback(CodedText.verbatim(cause));
    }

    /** The same, with a cause that can be translated. */
    public Rules asFallback(CodedText cause) {
        return new Rules(plant, strategy, Optional.of(cause));
    }

    @Override
    public Decision decide(Situation now) {
        DispatchStep step = DispatchStep.of(plant, now, now.lookAhead());
        DispatchChoice choice = new DispatchHysteresis(step, this::choose).choose();
        return new Decision(
                choice,
                fallbackCause.isPresent(),
                () -> withCause(new Explanation(choice, this::choose).byRule(keepsCharging(step))));
    }

    private CodedText withCause(CodedText reason) {
        return fallbackCause
                .map(cause -> CodedText.of("dispatch.fallback", strategy.word(), cause, reason))
                .orElse(reason);
    }

    private DispatchChoice choose(DispatchStep step) {
        Situation now = step.now();
        MeritOrder meritOrder = step.meritOrder();
        double neededKw = rule.neededKw(now.demandKw(), now.netKw(), step.dischargeLimitKw(), meritOrder.importKw());
        int[] allowed = step.allowedGensetSets();
        int next = DispatchRule.chooseGensets(
                meritOrder, allowed, step.running(), step.justStopped(), neededKw, keepsCharging(step));
        double chargeKw =
                rule.chargeKw(meritOrder, meritOrder.minKw(next), plant.ratedKw(next), now.netKw(), now.storedKwh());
        return step.choose(next, DispatchRule.clamp(-step.dischargeLimitKw(), chargeKw, step.chargeLimitKw()));
    }

    private boolean keepsCharging(DispatchStep step) {
        GensetConstraints constraints = step.meritOrder().constraints();
        int mayKeepRunning =
                step.running() & ~constraints.quiet() & ~constraints.mustRest(step.running(), step.locked());
        return rule.keepsCharging(mayKeepRunning, step.now().netKw(), step.now().storedKwh());
    }
}
