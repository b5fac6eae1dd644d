package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.genset.Commitment;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.shedding.Demand;
import org.jonaki.control.shedding.Ration;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.Plan;
import org.jonaki.optimizer.Rules;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/** Puts the site's strategy to work on the live village. Immutable. */
public final class Dispatching {
    private static final Duration PLANNED_RIDE_THROUGH = Duration.ofMinutes(10);

    private final Site site;
    private final Experience experience;
    private final Silence silence;
    private final Verdict verdict;

    /** {@code cutAt} has the plant time at which the advice first left out each category that it leaves out. */
    private record Verdict(Planning planning, Advice advice, Map<Id, Moment> cutAt) {}

    private Dispatching(Site site, Experience experience, Silence silence, Verdict verdict) {
        this.site = site;
        this.experience = experience;
        this.silence = silence;
        this.verdict = verdict;
    }

    public static Dispatching of(Site site, History history) {
        var none = new Advice(Commitment.NONE, new Ration(site.categories().size(), 0), Optional.empty());
        return new Dispatching(site, Experience.of(history), Silence.NONE, new Verdict(Planning.NONE, none, Map.of()));
    }

    /** For the same site with other CPUs and rooftop arrays. A plan does not outlast the order of its categories. */
    public Dispatching serving(Site other) {
        return other.categories().equals(site.categories())
                ? new Dispatching(other, experience, silence, verdict)
                : new Dispatching(
                        other, Experience.of(history()), silence, new Verdict(Planning.NONE, advice(), Map.of()));
    }

    public Advice advice() {
        return verdict.advice();
    }

    /** Empty under a rule, and while rules stand in for a plan. */
    public Optional<Plan> plan() {
        return verdict.planning().plan();
    }

    public History history() {
        return experience.history();
    }

    /** What the loads draw that are on, but that a ration leaves out. */
    public double aboutToGoKw(Ration ration) {
        return experience.demand().map(demand -> demand.beyondKw(ration)).orElse(0.0);
    }

    /** What the loads that are off would draw. */
    public double shedKw() {
        return experience.demand().map(Demand::shedKw).orElse(0.0);
    }

    /** What the village would draw with nothing shed; empty until that can be told. */
    public OptionalDouble uncutKw() {
        return experience
                .demand()
                .map(demand -> OptionalDouble.of(demand.uncutKw()))
                .orElse(OptionalDouble.empty());
    }

    /** What the arrays would give if none were held back. */
    public double freeSunKw() {
        return experience.sunshine().kw();
    }

    /** What the arrays can be asked for. */
    public double sunKw() {
        return experience.sunshine().hopeKw();
    }

    /** The advice's, but no less than neighbours supply: their aid is for the loads, though no plan counts on it. */
    public Ration ration(double givenKw) {
        Ration own = advice().ration();
        return experience
                .demand()
                .filter(demand -> givenKw > 0)
                .map(demand -> demand.within(givenKw).orMore(own))
                .orElse(own);
    }

    /**
     * How long the battery must be able to carry the load when no genset can help. A plan rations by itself and knows
     * when the sun rises, so the site's blind margin would only put the lights out before dawn.
     */
    public Duration rideThrough() {
        return isPredictive() && verdict.planning().trouble().isEmpty()
                ? PLANNED_RIDE_THROUGH
                : site.control().rideThrough();
    }

    /** The request that is out, if any. */
    public Optional<PlanRequest> pending() {
        return verdict.planning().pending();
    }

    public Dispatching answered(PlanAnswer answer) {
        return new Dispatching(
                site, experience, silence, new Verdict(verdict.planning().answered(answer), advice(), verdict.cutAt()));
    }

    /** With someone else's choice of gensets, and no rationing. */
    public Dispatching overruled(Commitment commitment) {
        var advice = new Advice(commitment, new Ration(site.categories().size(), 0), Optional.empty());
        return new Dispatching(site, experience, silence, new Verdict(Planning.NONE, advice, Map.of()));
    }

    public Dispatching next(Scene scene, Pace pace, Moment now) {
        var informed = new Dispatching(site, experience.after(scene), silence.after(scene.gensets(), now), verdict);
        return new Dispatching(site, informed.experience, informed.silence, informed.decide(scene, pace, now));
    }

    private Verdict decide(Scene scene, Pace pace, Moment now) {
        Moment plantNow = pace.plantTime(now);
        if (experience.demand().isEmpty() || silence.isBrief(now)) {
            return verdict(verdict.planning(), hold(scene, "waiting for readings"), plantNow);
        }
        Situation situation = scene.situation(
                        experience.demand().get(), experience.sunshine().kw(), plantNow)
                .withRecent(history());
        for (Map.Entry<Id, Moment> cut : verdict.cutAt().entrySet()) {
            situation = situation.withShed(cut.getKey(), plantNow.since(cut.getValue()));
        }
        if (!isPredictive()) {
            return verdict(Planning.NONE, advice(rules().decide(situation), Optional.empty()), plantNow);
        }
        Planning planning = verdict.planning().next(new PlanRequest(site, history(), situation), pace, now);
        try {
            return verdict(planning, byPlan(planning, scene, situation), plantNow);
        } catch (RuntimeException e) {
            // Whatever is wrong with the plan, the village still needs an answer.
            Planning failed = planning.failed("the plan gave no answer: " + e);
            return verdict(failed, byPlan(failed, scene, situation), plantNow);
        }
    }

    /** While a plan is on its way, nothing changes: the rules would start or stop an engine for a second's gap. */
    private Advice byPlan(Planning planning, Scene scene, Situation situation) {
        if (planning.trouble().isPresent()) {
            return advice(rules().asFallback(planning.trouble().get()).decide(situation), planning.trouble());
        }
        return planning.plan()
                .map(plan -> plan.decide(situation))
                .filter(decision -> !decision.isFallback())
                .map(decision -> advice(decision, Optional.empty()))
                .orElseGet(() -> hold(scene, "making a new plan"));
    }

    private Advice advice(Decision decision, Optional<String> trouble) {
        return Advice.of(decision, site, experience.demand().orElseThrow(), trouble);
    }

    private Advice hold(Scene scene, String reason) {
        Map<Genset, Double> running = scene.gensets().all().stream()
                .filter(one -> one.phase() != GensetSequence.Phase.RESTING)
                .map(GensetSequence::genset)
                .collect(Collectors.toMap(
                        genset -> genset, genset -> advice().commitment().kw().getOrDefault(genset, genset.ratedKw())));
        return new Advice(
                new Commitment(running, advice().commitment().gridKw(), () -> reason),
                advice().ration(),
                verdict.planning().trouble());
    }

    private Verdict verdict(Planning planning, Advice advice, Moment plantNow) {
        Map<Id, Moment> cutAt = site.categoryIds().stream()
                .skip(advice.ration().whole())
                .collect(Collectors.toMap(id -> id, id -> verdict.cutAt().getOrDefault(id, plantNow)));
        return new Verdict(planning, advice, cutAt);
    }

    private Rules rules() {
        return site.dispatch().strategy() == Strategy.LOAD_FOLLOWING
                ? Rules.loadFollowing(site)
                : Rules.cycleCharging(site);
    }

    private boolean isPredictive() {
        return site.dispatch().strategy() == Strategy.PREDICTIVE;
    }
}
