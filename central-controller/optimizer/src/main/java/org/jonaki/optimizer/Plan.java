package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Span;
import org.jonaki.optimizer.plant.Store;

/**
 * The {@code predictive} strategy for the next 48 hours. It holds what stored energy and running gensets will be
 * worth, and not only one schedule, so it has an answer however the weather and the load turn out. Immutable.
 */
public final class Plan implements Dispatcher {
    private static final Duration LIFE = Duration.ofHours(8);
    /** A forecast that rests on guesses is soon bettered. */
    private static final Duration LIFE_ON_GUESSES = Duration.ofHours(1);
    /** The share of the battery by which the charge may stray from the schedule before a new plan is due. */
    private static final double STRAY = 0.2;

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
    private final Forecast forecast;
    private final Horizon horizon;
    private final List<Step> schedule;
    private final Instant renewal;
    private final Rules rules;

    private Plan(Situation origin, Forecast forecast, Horizon horizon, List<Step> schedule) {
        this.origin = origin;
        this.forecast = forecast;
        this.horizon = horizon;
        this.schedule = schedule;
        this.renewal = origin.time().plus(forecast.isMostlyGuessed() ? LIFE_ON_GUESSES : LIFE);
        this.rules = Rules.cycleCharging(horizon.plant().site());
    }

    /**
     * The slow call: forecasts, solves, and has the result checked. Only history from before now is used.
     *
     * @throws PlanRejectedException if the check fails; follow {@link Rules#asFallback} then
     */
    public static Plan make(Site site, History history, Situation now) {
        Plant plant = Turn.asItIs(now.isLive() ? Plant.live(site) : Plant.of(site), now, now.lookAhead());
        Stages stages = Stages.aheadOf(now);
        var forecast = new Forecast(site, history, now, stages);
        Function<Plant, Horizon> solver = priced -> Horizon.solve(priced, stages, forecast);
        Horizon horizon = solver.apply(plant);
        for (FuelRation ration : FuelRation.allIn(plant, now, stages)) {
            horizon = ration.impose(horizon, now, solver);
        }
        List<Step> schedule = horizon.path(now).map(Plan::step).toList();
        ScheduleCheck.vet(site, now, schedule);
        return new Plan(now, forecast, horizon, schedule);
    }

    private static Step step(Choice choice) {
        Situation then = choice.turn().now();
        return new Step(
                then.time(),
                choice.turn().length(),
                then.demandKw(),
                then.renewableKw(),
                then.storedKwh(),
                choice.dispatch());
    }

    /** The fast call. Outside the plan's hours, or with other sources than it counted on, it falls back on rules. */
    @Override
    public Decision decide(Situation now) {
        Optional<String> misfit = misfit(now);
        if (misfit.isPresent()) {
            return rules.asFallback(misfit.get()).decide(now);
        }
        Choice choice = horizon.choose(now);
        return new Decision(choice, false, () -> reason(choice));
    }

    private Optional<String> misfit(Situation now) {
        if (!horizon.stages().cover(now.time())) {
            return Optional.of("the plan is out of date");
        }
        Plant planned = horizon.plant();
        Plant present = Turn.asItIs(planned, now, now.lookAhead());
        return present.outAt(now.time()).equals(planned.outAt(now.time()))
                ? Optional.empty()
                : Optional.of("the available sources have changed since the plan");
    }

    private String reason(Choice choice) {
        boolean rations = choice.dispatch().shedKw() > 0 && !choice.heldOff();
        return new Explanation(choice, horizon::best)
                .byPlan(
                        first(choice, later -> later.gensets() != choice.gensets()),
                        rations ? first(choice, later -> later.dispatch().shedKw() == 0) : Optional.empty(),
                        horizon.floorTime(choice.turn().now()));
    }

    private Optional<Instant> first(Choice from, Predicate<Choice> change) {
        return horizon.path(from).filter(change).map(Choice::start).findFirst();
    }

    /**
     * Whether a new plan is due: this one is old, a source has come or gone, or the charge is far from what it
     * expected. It still answers until the new one is ready. As fast as {@link #decide}.
     */
    public boolean isStale(Situation now) {
        Store store = horizon.plant().store();
        return !now.time().isBefore(renewal)
                || misfit(now).isPresent()
                || Math.abs(now.storedKwh() - expectedKwh(now.time(), store)) > STRAY * store.capacityKwh();
    }

    private double expectedKwh(Instant time, Store store) {
        Step step = schedule.stream()
                .takeWhile(later -> !later.start().isAfter(time))
                .reduce(schedule.get(0), (earlier, later) -> later);
        double hours = Span.hours(Duration.between(step.start(), time));
        return step.storedKwh() + store.changeKwh(-step.dispatch().batteryKw(), hours);
    }

    /** What will happen if the forecast's means come true. This is what the checker vetted. */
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
        List<Choice> path = horizon.path(origin).toList();
        return IntStream.range(1, path.size())
                .filter(step -> path.get(step).gensets() != path.get(step - 1).gensets()
                        || sheds(path.get(step)) != sheds(path.get(step - 1)))
                .mapToObj(path::get)
                .map(choice -> new Turning(choice.start(), new Decision(choice, false, () -> reason(choice))))
                .toList();
    }

    private static boolean sheds(Choice choice) {
        return choice.dispatch().shedKw() > 0;
    }

    /** When the battery would reach its floor with no genset and nothing shed; empty if not within the plan's hours. */
    public Optional<Instant> floorTime(Situation now) {
        return horizon.stages().cover(now.time()) ? horizon.floorTime(now) : Optional.empty();
    }
}
