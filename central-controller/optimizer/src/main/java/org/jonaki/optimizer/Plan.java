package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.plant.Plant;

/**
 * The {@code predictive} strategy for the next 48 hours. It holds what stored energy and running gensets will be
 * worth, and not only one schedule, so it has an answer however the weather and the load turn out. Immutable.
 */
public final class Plan implements Dispatcher {
    private static final Duration LIFE = Duration.ofHours(6);
    /** The share of the battery by which the charge may stray from the schedule before a new plan is due. */
    private static final double STRAY = 0.3;

    /**
     * One step of the expected schedule.
     *
     * @param storedKwh at its start
     */
    public record Step(
            Instant start, Duration length, double demandKw, double renewableKw, double storedKwh, Dispatch dispatch) {}

    private final Horizon horizon;
    private final List<Step> schedule;
    private final Rules rules;

    private Plan(Horizon horizon, List<Step> schedule) {
        this.horizon = horizon;
        this.schedule = schedule;
        this.rules = Rules.cycleCharging(horizon.plant().site());
    }

    /**
     * The slow call: forecasts, solves, and has the result checked. Only history from before now is used.
     *
     * @throws PlanRejectedException if the check fails; follow {@link Rules#asFallback} then
     */
    public static Plan make(Site site, History history, Situation now) {
        Plant plant = Moment.asItIs(Plant.of(site), now, Moment.leastLookAhead(now));
        Stages stages = Stages.aheadOf(now);
        var forecast = new Forecast(history, now, stages);
        Function<Plant, Horizon> solver = priced -> Horizon.solve(priced, stages, forecast);
        Horizon horizon = solver.apply(plant);
        for (FuelRation ration : FuelRation.allIn(plant, now, stages)) {
            horizon = ration.impose(horizon, now, solver);
        }
        List<Step> schedule = horizon.path(horizon.leg(now)).map(Plan::step).toList();
        ScheduleCheck.vet(site, now, schedule);
        return new Plan(horizon, schedule);
    }

    private static Step step(Horizon.Leg leg) {
        Situation then = leg.moment().now();
        return new Step(
                then.time(),
                leg.moment().length(),
                then.demandKw(),
                then.renewableKw(),
                then.storedKwh(),
                leg.dispatch());
    }

    /** The fast call. Outside the plan's hours, or with other sources than it counted on, it falls back on rules. */
    @Override
    public Decision decide(Situation now) {
        Optional<String> misfit = misfit(now);
        if (misfit.isPresent()) {
            return rules.asFallback(misfit.get()).decide(now);
        }
        Horizon.Leg leg = horizon.leg(now);
        return new Decision(leg.dispatch(), leg.moment().served(leg.dispatch()), false, () -> reason(leg));
    }

    private Optional<String> misfit(Situation now) {
        if (!horizon.stages().cover(now.time())) {
            return Optional.of("the plan is out of date");
        }
        boolean sameSources = Moment.unavailable(horizon.plant(), now, Moment.leastLookAhead(now))
                .equals(horizon.plant().unavailable());
        return sameSources ? Optional.empty() : Optional.of("the available sources have changed since the plan");
    }

    private String reason(Horizon.Leg leg) {
        Dispatch chosen = leg.dispatch();
        return new Explanation(leg.moment(), chosen)
                .byPlan(
                        first(
                                leg,
                                later -> !later.gensetKw()
                                        .keySet()
                                        .equals(chosen.gensetKw().keySet())),
                        chosen.shedKw() > 0 ? first(leg, later -> later.shedKw() == 0) : Optional.empty(),
                        horizon.floorTime(leg.moment().now()));
    }

    private Optional<Instant> first(Horizon.Leg from, Predicate<Dispatch> change) {
        return horizon.path(from)
                .filter(leg -> change.test(leg.dispatch()))
                .map(leg -> leg.moment().now().time())
                .findFirst();
    }

    /** Whether a new plan is due: this one is old, a source has come or gone, or the charge is far from expected. */
    public boolean isStale(Situation now) {
        if (misfit(now).isPresent()
                || !now.time().isBefore(schedule.get(0).start().plus(LIFE))) {
            return true;
        }
        Step step = schedule.stream()
                .takeWhile(later -> !later.start().isAfter(now.time()))
                .reduce(schedule.get(0), (earlier, later) -> later);
        return Math.abs(now.storedKwh() - step.storedKwh())
                > STRAY * horizon.plant().store().capacityKwh();
    }

    /** What will happen if the forecast's means come true. This is what the checker vetted. */
    public List<Step> schedule() {
        return schedule;
    }
}
