package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.genset.UnitCommitment;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.shedding.DemandEstimate;
import org.jonaki.control.shedding.LoadBudget;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.Plan;
import org.jonaki.optimizer.Rules;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** Puts the site's strategy to work on the live village. Immutable. */
public final class LiveDispatch {
    private static final Duration PLANNED_RIDE_THROUGH = Duration.ofMinutes(10);

    private final Site site;
    private final ForecastLearner experience;
    private final UnreportedGensets silence;
    private final Verdict verdict;

    /** {@code cutAt} has the plant time at which the advice first left out each category that it leaves out. */
    private record Verdict(PlanRefresh planning, DispatchProposal advice, Map<Id, NetworkTime> cutAt) {}

    private LiveDispatch(Site site, ForecastLearner experience, UnreportedGensets silence, Verdict verdict) {
        this.site = site;
        this.experience = experience;
        this.silence = silence;
        this.verdict = verdict;
    }

    public static LiveDispatch of(Site site, History history) {
        var none = new DispatchProposal(
                UnitCommitment.NONE, new LoadBudget(site.categories().size(), 0), Optional.empty());
        return new LiveDispatch(
                site,
                ForecastLearner.of(history),
                UnreportedGensets.NONE,
                new Verdict(PlanRefresh.NONE, none, Map.of()));
    }

    /** For the same site with other CPUs and rooftop arrays. A plan does not outlast the order of its categories. */
    public LiveDispatch serving(Site other) {
        return other.categories().equals(site.categories())
                ? new LiveDispatch(other, experience, silence, verdict)
                : new LiveDispatch(
                        other,
                        ForecastLearner.of(history()),
                        silence,
                        new Verdict(PlanRefresh.NONE, advice(), Map.of()));
    }

    public DispatchProposal advice() {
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
    public double aboutToGoKw(LoadBudget budget) {
        return experience.demand().map(demand -> demand.beyondKw(budget)).orElse(0.0);
    }

    /** What the loads that are off would draw. */
    public double shedKw() {
        return experience.demand().map(DemandEstimate::shedKw).orElse(0.0);
    }

    /** What the village would draw with nothing shed; empty until that can be told. */
    public OptionalDouble uncutKw() {
        return experience
                .demand()
                .map(demand -> OptionalDouble.of(demand.unshedKw()))
                .orElse(OptionalDouble.empty());
    }

    /** What the arrays would give if none were held back. */
    public double freeSunKw() {
        return experience.availablePv().kw();
    }

    /** What the arrays can be asked for. */
    public double sunKw() {
        return experience.availablePv().probeKw();
    }

    /** The advice's, but no less than neighbours supply: their aid is for the loads, though no plan counts on it. */
    public LoadBudget ration(double givenKw) {
        LoadBudget own = advice().budget();
        return experience
                .demand()
                .filter(demand -> givenKw > 0)
                .map(demand -> demand.budgetWithin(givenKw).max(own))
                .orElse(own);
    }

    /**
     * How long the battery must be able to carry the load when no genset can help. A plan rations by itself and knows
     * when the sun rises, so the site's blind margin would only put the lights out before dawn.
     */
    public Duration rideThrough() {
        return isPredictive() && verdict.planning().fallbackReason().isEmpty()
                ? PLANNED_RIDE_THROUGH
                : site.control().rideThrough();
    }

    /** The request that is out, if any. */
    public Optional<PlanRequest> pending() {
        return verdict.planning().pending();
    }

    public LiveDispatch answered(PlanResult answer) {
        return new LiveDispatch(
                site,
                experience,
                silence,
                new Verdict(verdict.planning().withResult(answer), advice(), verdict.cutAt()));
    }

    /** With someone else's choice of gensets, and no rationing. */
    public LiveDispatch overruled(UnitCommitment commitment) {
        var advice = new DispatchProposal(
                commitment, new LoadBudget(site.categories().size(), 0), Optional.empty());
        return new LiveDispatch(site, experience, silence, new Verdict(PlanRefresh.NONE, advice, Map.of()));
    }

    public LiveDispatch next(DispatchInputs inputs, TimeScale timeScale, NetworkTime now) {
        var informed =
                new LiveDispatch(site, experience.update(inputs), silence.update(inputs.gensets(), now), verdict);
        return new LiveDispatch(site, informed.experience, informed.silence, informed.decide(inputs, timeScale, now));
    }

    private Verdict decide(DispatchInputs inputs, TimeScale timeScale, NetworkTime now) {
        NetworkTime plantNow = timeScale.plantTime(now);
        if (experience.demand().isEmpty() || silence.isBrief(now)) {
            return verdict(verdict.planning(), hold(inputs, "waiting for readings"), plantNow);
        }
        Situation situation = inputs.situation(
                        experience.demand().get(), experience.availablePv().kw(), plantNow)
                .withRecent(history());
        for (Map.Entry<Id, NetworkTime> cut : verdict.cutAt().entrySet()) {
            situation = situation.withShed(cut.getKey(), plantNow.since(cut.getValue()));
        }
        if (!isPredictive()) {
            return verdict(PlanRefresh.NONE, advice(rules().decide(situation), Optional.empty()), plantNow);
        }
        PlanRefresh planning = verdict.planning().next(new PlanRequest(site, history(), situation), timeScale, now);
        try {
            return verdict(planning, byPlan(planning, inputs, situation), plantNow);
        } catch (RuntimeException e) {
            // Whatever is wrong with the plan, the village still needs an answer.
            PlanRefresh failed = planning.failed("the plan gave no answer: " + e);
            return verdict(failed, byPlan(failed, inputs, situation), plantNow);
        }
    }

    /** While a plan is on its way, nothing changes: the rules would start or stop an engine for a second's gap. */
    private DispatchProposal byPlan(PlanRefresh planning, DispatchInputs inputs, Situation situation) {
        if (planning.fallbackReason().isPresent()) {
            return advice(
                    rules().asFallback(planning.fallbackReason().get()).decide(situation), planning.fallbackReason());
        }
        return planning.plan()
                .map(plan -> plan.decide(situation))
                .filter(decision -> !decision.isFallback())
                .map(decision -> advice(decision, Optional.empty()))
                .orElseGet(() -> hold(inputs, "making a new plan"));
    }

    private DispatchProposal advice(Decision decision, Optional<String> fallbackReason) {
        return DispatchProposal.of(decision, site, experience.demand().orElseThrow(), fallbackReason);
    }

    private DispatchProposal hold(DispatchInputs inputs, String reason) {
        Map<Genset, Double> running = inputs.gensets().all().stream()
                .filter(one -> one.phase() != GensetPhase.RESTING)
                .map(GensetSequence::genset)
                .collect(Collectors.toMap(
                        genset -> genset, genset -> advice().commitment().kw().getOrDefault(genset, genset.ratedKw())));
        return new DispatchProposal(
                new UnitCommitment(running, advice().commitment().gridKw(), () -> reason),
                advice().budget(),
                verdict.planning().fallbackReason());
    }

    private Verdict verdict(PlanRefresh planning, DispatchProposal advice, NetworkTime plantNow) {
        Map<Id, NetworkTime> cutAt = site.categoryIds().stream()
                .skip(advice.budget().fullCategories())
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
