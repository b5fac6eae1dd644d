package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jonaki.optimizer.plant.PooledBattery;
import org.jonaki.protocol.text.CodedText;

/**
 * The {@code predictive} strategy for the next 48 hours. It holds what stored energy and running gensets will be
 * worth, and not only one schedule, so it has an answer however the weather and the load turn out. Immutable.
 */
public final class Plan implements Dispatcher {
    private static final Duration VALIDITY = Duration.ofHours(8);
    /** A forecast with little history behind it improves quickly, so it is renewed sooner. */
    private static final Duration VALIDITY_WITHOUT_HISTORY = Duration.ofHours(1);
    /** The share of the battery by which the charge may stray from the schedule before a new plan is due. */
    private static final double MAX_SOC_DEVIATION = 0.2;

    /**
     * One step of the expected schedule.
     *
     * @param storedKwh at its start
     */
    public record Step(
            Instant start, Duration length, double demandKw, double renewableKw, double storedKwh, Dispatch dispatch) {}

    /** A forecast power. About six in seven of the days that it was learnt from lay between its low and its high. */
    public record Band(double lowKw, double meanKw, double highKw) {}

    /** What is forecast for the time from {@code start} to the next one's. */
    public record Expectation(Instant start, Band demand, Band renewables) {}

    /** A time at which other gensets will run, or shedding begin or end, if the forecast's means come true. */
    public record Turning(Instant time, Decision decision) {}

    private final Situation origin;
    private final NetLoadForecast forecast;
    private final SolvedHorizon horizon;
    private final List<Step> schedule;
    private final Instant staleAt;
    private final Rules rules;

    private Plan(Situation origin, NetLoadForecast forecast, SolvedHorizon horizon, List<Step> schedule) {
        this.origin = origin;
        this.forecast = forecast;
        this.horizon = horizon;
        this.schedule = schedule;
        this.staleAt = origin.time().plus(forecast.isMostlyGuessed() ? VALIDITY_WITHOUT_HISTORY : VALIDITY);
        this.rules = Rules.cycleCharging(horizon.plant().site());
    }

    /**
     * The slow call: forecasts, solves, and has the result checked. Only history from before now is used.
     *
     * @throws PlanRejectedException if the check fails; follow {@link Rules#asFallback} then
     */
    public static Plan make(Site site, History history, Situation now) {
        DispatchModel plant = DispatchStep.plantNow(
                now.isLive() ? DispatchModel.forLiveControl(site) : DispatchModel.of(site), now, now.lookAhead());
        PlanIntervals stages = PlanIntervals.aheadOf(now);
        var forecast = new NetLoadForecast(site, history, now, stages);
        Function<DispatchModel, SolvedHorizon> solver = priced -> SolvedHorizon.solve(priced, stages, forecast);
        SolvedHorizon horizon = solver.apply(plant);
        for (FuelRation ration : FuelRation.allIn(plant, now, stages)) {
            horizon = ration.enforce(horizon, now, solver);
        }
        List<Step> schedule = horizon.path(now).map(Plan::step).toList();
        ScheduleCheck.check(site, now, schedule);
        return new Plan(now, forecast, horizon, schedule);
    }

    private static Step step(DispatchChoice choice) {
        Situation then = choice.step().now();
        Duration length = choice.step().length();
        return new Step(then.time(), length, then.demandKw(), then.renewableKw(), then.storedKwh(), choice.dispatch());
    }

    /** The fast call. Outside the plan's hours, or with other sources than it counted on, it falls back on rules. */
    @Override
    public Decision decide(Situation now) {
        Optional<CodedText> fallbackCause = fallbackCause(now);
        if (fallbackCause.isPresent()) {
            return rules.asFallback(fallbackCause.get()).decide(now);
        }
        DispatchChoice choice = horizon.choose(now);
        return new Decision(choice, false, () -> reason(choice));
    }

    private Optional<CodedText> fallbackCause(Situation now) {
        if (!horizon.stages().contains(now.time())) {
            return Optional.of(CodedText.of("dispatch.plan-outdated"));
        }
        DispatchModel planned = horizon.plant();
        DispatchModel present = DispatchStep.plantNow(planned, now, now.lookAhead());
        return present.outAt(now.time()).equals(planned.outAt(now.time()))
                ? Optional.empty()
                : Optional.of(CodedText.of("dispatch.sources-changed"));
    }

    private CodedText reason(DispatchChoice choice) {
        boolean rations = choice.dispatch().shedKw() > 0 && !choice.restoreDelayed();
        return new Explanation(choice, horizon::best)
                .byPlan(
                        first(choice, later -> later.gensets() != choice.gensets()),
                        rations ? first(choice, later -> later.dispatch().shedKw() == 0) : Optional.empty(),
                        horizon.floorTime(choice.step().now()));
    }

    private Optional<Instant> first(DispatchChoice from, Predicate<DispatchChoice> change) {
        return horizon.path(from).filter(change).map(DispatchChoice::start).findFirst();
    }

    /**
     * Whether a new plan is due: this one is old, a source has come or gone, or the charge is far from what it
     * expected. It still answers until the new one is ready. As fast as {@link #decide}.
     */
    public boolean isStale(Situation now) {
        PooledBattery battery = horizon.plant().battery();
        return !now.time().isBefore(staleAt)
                || fallbackCause(now).isPresent()
                || Math.abs(now.storedKwh() - expectedKwh(now.time(), battery))
                        > MAX_SOC_DEVIATION * battery.capacityKwh();
    }

    private double expectedKwh(Instant time, PooledBattery battery) {
        Step step = schedule.stream()
                .takeWhile(later -> !later.start().isAfter(time))
                .reduce(schedule.get(0), (earlier, later) -> later);
        double hours = MeritOrder.hours(Duration.between(step.start(), time));
        return step.storedKwh() + battery.changeKwh(-step.dispatch().batteryKw(), hours);
    }

    /** What will happen if the forecast's means come true. This is what the checker has passed. */
    public List<Step> schedule() {
        return schedule;
    }

    /** The forecast that it was made for, with its spread. */
    public List<Expectation> expectations() {
        return IntStream.range(0, horizon.stages().count())
                .mapToObj(forecast::expectation)
                .toList();
    }

    /** Where the schedule changes course, and why. It takes as long as some hundred decisions. */
    public List<Turning> turnings() {
        List<DispatchChoice> path = horizon.path(origin).toList();
        return IntStream.range(1, path.size())
                .filter(step -> path.get(step).gensets() != path.get(step - 1).gensets()
                        || sheds(path.get(step)) != sheds(path.get(step - 1)))
                .mapToObj(path::get)
                .map(choice -> new Turning(choice.start(), new Decision(choice, false, () -> reason(choice))))
                .toList();
    }

    private static boolean sheds(DispatchChoice choice) {
        return choice.dispatch().shedKw() > 0;
    }

    /** When the battery would reach its floor with no genset and nothing shed; empty if not within the plan's hours. */
    public Optional<Instant> floorTime(Situation now) {
        return horizon.stages().contains(now.time()) ? horizon.floorTime(now) : Optional.empty();
    }
}
