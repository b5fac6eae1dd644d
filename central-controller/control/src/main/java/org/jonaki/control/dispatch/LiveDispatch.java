package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.genset.UnitCommitment;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.shedding.DemandEstimate;
import org.jonaki.control.shedding.LoadBudget;
import org.jonaki.control.snapshot.DispatchStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.Rules;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;

/** Runs the site's dispatch strategy on the live village, and holds its latest proposal. */
public final class LiveDispatch {
    private static final Duration PLANNED_RIDE_THROUGH = Duration.ofMinutes(10);
    /** Gensets that stop reporting are waited for this long, so that a few lost polls do not start rationing. */
    private static final Duration GRACE = Duration.ofSeconds(30);
    /** Less than this share of a category is not worth serving in turns. */
    private static final double MIN_PARTIAL_SHARE = 0.05;

    /** When each category that the budget leaves out was first left out. */
    private final Map<Id, PlantTime> shedSince = new HashMap<>();

    private Site site;
    private ForecastLearner learner;
    private PlanRefresh planning = new PlanRefresh();
    private List<GensetSequence> unreported = List.of();
    private NetworkTime unreportedSince = NetworkTime.LONG_AGO;
    private UnitCommitment commitment = UnitCommitment.NONE;
    private LoadBudget budget;
    private Optional<CodedText> fallbackReason = Optional.empty();

    public LiveDispatch(Site site, History history) {
        this.site = site;
        learner = new ForecastLearner(history);
        budget = new LoadBudget(site.categories().size(), 0);
    }

    /** For the same site with other CPUs and rooftop sources. A new order of the categories voids the plan. */
    public void setSite(Site other) {
        if (!other.categories().equals(site.categories())) {
            learner = new ForecastLearner(history());
            planning = new PlanRefresh();
            shedSince.clear();
        }
        site = other;
    }

    public void receive(PlanResult result) {
        planning.receive(result);
    }

    /** Takes a policy's choice of gensets in place of its own, and rations nothing. */
    public void impose(Map<Genset, Double> gensetKw) {
        commitment = new UnitCommitment(gensetKw, Map.of(), () -> CodedText.of("reason.policy"));
    }

    /** Makes a new proposal, and gives {@code planner} a request if a new plan is due. */
    public void propose(DispatchInputs inputs, TimeScale timeScale, NetworkTime now, Consumer<PlanRequest> planner) {
        learner.update(inputs);
        List<GensetSequence> silent =
                inputs.gensets().all().stream().filter(one -> !one.isReported()).toList();
        unreportedSince = silent.equals(unreported) ? unreportedSince : now;
        unreported = silent;
        if (learner.demand().isEmpty() || (!silent.isEmpty() && !now.isAtLeastAfter(GRACE, unreportedSince))) {
            hold(inputs, CodedText.of("reason.waiting-for-readings"));
        } else {
            decide(inputs, timeScale, now, planner);
        }
        fallbackReason = planning.failure();
        List<Id> leftOut = site.categoryIds()
                .subList(budget.fullCategories(), site.categories().size());
        shedSince.keySet().retainAll(leftOut);
        leftOut.forEach(category -> shedSince.putIfAbsent(category, timeScale.plantTime(now)));
    }

    /** The gensets that it proposes. The reserve check may add more. */
    public UnitCommitment commitment() {
        return commitment;
    }

    /** The load that it can afford, but no less than neighbours supply, although no plan counts on them. */
    public LoadBudget budget(double neighboursKw) {
        return learner.demand()
                .filter(demand -> neighboursKw > 0)
                .map(demand -> demand.budgetWithin(neighboursKw).max(budget))
                .orElse(budget);
    }

    public boolean isRationing() {
        return budget.fullCategories() < site.categories().size();
    }

    /**
     * How long the batteries must be able to carry the load when no genset can help. A plan rations by itself and knows
     * when the sun rises, so the site's fixed margin would only put the lights out before dawn.
     */
    public Duration rideThrough() {
        return isPredictive() && planning.failure().isEmpty()
                ? PLANNED_RIDE_THROUGH
                : site.control().rideThrough();
    }

    public History history() {
        return learner.history();
    }

    /** What is drawn by the loads that are on, but that a budget leaves out. */
    public double aboutToShedKw(LoadBudget allowed) {
        return learner.demand().map(demand -> demand.beyondKw(allowed)).orElse(0.0);
    }

    /** What the loads that are off would draw. */
    public double shedKw() {
        return learner.demand().map(DemandEstimate::shedKw).orElse(0.0);
    }

    /** What the curtailable sources can be asked for. */
    public double offeredRenewableKw() {
        return learner.available().probeKw();
    }

    public DispatchStatus status(
            Supplier<CodedText> reason, OptionalDouble curtailedShare, boolean trimming, boolean onGrid) {
        OptionalDouble unshedKw =
                learner.demand().stream().mapToDouble(DemandEstimate::unshedKw).findFirst();
        return new DispatchStatus(
                planning.plan(),
                fallbackReason,
                unshedKw,
                shedKw(),
                learner.available().kw(),
                curtailedShare,
                trimming,
                onGrid,
                reason);
    }

    private void decide(DispatchInputs inputs, TimeScale timeScale, NetworkTime now, Consumer<PlanRequest> planner) {
        PlantTime plantNow = timeScale.plantTime(now);
        Situation situation = inputs.situation(
                        learner.demand().orElseThrow(), learner.available().kw(), plantNow)
                .withRecent(history());
        for (Map.Entry<Id, PlantTime> shed : shedSince.entrySet()) {
            situation = situation.withShed(shed.getKey(), plantNow.since(shed.getValue()));
        }
        if (!isPredictive()) {
            accept(rules().decide(situation));
            return;
        }
        planning.requestIfDue(new PlanRequest(site, history(), situation), timeScale, now, planner);
        try {
            followPlan(inputs, situation);
        } catch (RuntimeException e) {
            // Whatever is wrong with the plan, the village still needs a decision.
            planning.fail(CodedText.of("reason.no-answer", e.toString()));
            followPlan(inputs, situation);
        }
    }

    /** While a plan is on its way, nothing changes: the rules would start or stop an engine for a second's gap. */
    private void followPlan(DispatchInputs inputs, Situation situation) {
        planning.failure()
                .map(why -> rules().asFallback(why).decide(situation))
                .or(() ->
                        planning.plan().map(plan -> plan.decide(situation)).filter(decision -> !decision.isFallback()))
                .ifPresentOrElse(this::accept, () -> hold(inputs, CodedText.of("reason.new-plan")));
    }

    private void accept(Decision decision) {
        DemandEstimate demand = learner.demand().orElseThrow();
        Map<Id, Double> kw = decision.dispatch().gensetKw();
        Map<Genset, Double> running = site.gensets().stream()
                .filter(genset -> kw.containsKey(genset.id()))
                .collect(Collectors.toMap(genset -> genset, genset -> kw.getOrDefault(genset.id(), 0.0)));
        int served = decision.served().size();
        double partialKw = demand.kwFrom(served) - decision.dispatch().shedKw();
        boolean worthIt = served < site.categories().size() && partialKw > MIN_PARTIAL_SHARE * demand.kwOf(served);
        commitment = new UnitCommitment(running, decision.dispatch().gridKw(), decision::explanation);
        budget = new LoadBudget(served, worthIt ? partialKw : 0);
    }

    /** Keeps the gensets and the budget as they are. */
    private void hold(DispatchInputs inputs, CodedText reason) {
        Map<Genset, Double> running = inputs.gensets().all().stream()
                .filter(one -> !one.isResting())
                .map(GensetSequence::genset)
                .collect(Collectors.toMap(
                        genset -> genset, genset -> commitment.kw().getOrDefault(genset, genset.ratedKw())));
        commitment = new UnitCommitment(running, commitment.gridKw(), () -> reason);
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
