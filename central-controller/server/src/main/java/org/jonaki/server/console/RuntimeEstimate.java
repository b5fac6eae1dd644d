package org.jonaki.server.console;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.balance.BatteryPool;
import org.jonaki.control.dispatch.LiveDispatch;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.Plan;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/** How long the battery and the fuel will last, and how long loads will stay off. */
record RuntimeEstimate(ControlStatus status, Instant now) {
    /** Under this share of its rating, a battery is as good as idle. */
    private static final double IDLE_SHARE = 0.003;

    /** Whether the battery's time counts on a forecast, and not only on the present. */
    boolean isForecast() {
        return plan().isPresent() && dispatching().uncutKw().isPresent();
    }

    /** Until its floor, with no genset. Empty if the forecast does not take it there or, without one, if it is not giving. */
    Optional<Duration> battery() {
        BatteryPool storage = status.balance().storage();
        if (isForecast()) {
            double storedKwh = storage.batteries().stream()
                    .mapToDouble(
                            seen -> seen.source().capacityKwh() * seen.soc().orElse(0))
                    .sum();
            double drawnKw =
                    dispatching().uncutKw().orElseThrow() - dispatching().shedKw();
            return plan().orElseThrow()
                    .floorTime(
                            Situation.at(now, storedKwh, drawnKw, dispatching().freeSunKw()))
                    .map(time -> Duration.between(now, time));
        }
        double kw = status.balance().netKw() - status.balance().topology().inflowKw();
        double usableKwh = storage.batteries().stream()
                .mapToDouble(
                        seen -> Math.max(0, seen.soc().orElse(0) - seen.source().minSoc())
                                * seen.source().capacityKwh()
                                * seen.source().dischargeEfficiency())
                .sum();
        return kw > IDLE_SHARE * storage.peakKw() ? Optional.of(hours(usableKwh / kw)) : Optional.empty();
    }

    /** Of running at its present output, or at its rating while it rests. Empty without a tank or a gauge. */
    static Optional<Duration> fuel(SourceStatus<Genset> seen) {
        Genset genset = seen.source();
        double kw = seen.state() == SourceState.RUNNING
                ? Math.max(genset.minKw(), seen.kw().orElse(genset.ratedKw()))
                : genset.ratedKw();
        OptionalDouble level = seen.readings().valid(Quantity.FUEL_LEVEL);
        return genset.tank()
                .filter(tank -> level.isPresent() && genset.fuelLPerH(kw) > 0)
                .map(tank -> hours(tank.capacityL() * level.orElse(0) / genset.fuelLPerH(kw)));
    }

    /** When the plan next sheds nothing; empty if it is not the plan that sheds, or it sees no end. */
    Optional<Instant> rationedUntil() {
        boolean rationed = dispatching().advice().budget().fullCategories()
                < status.balance().site().categories().size();
        return plan().filter(plan -> rationed).stream()
                .flatMap(plan -> plan.schedule().stream())
                .filter(step -> step.start().isAfter(now) && step.dispatch().shedKw() == 0)
                .map(Plan.Step::start)
                .findFirst();
    }

    private Optional<Plan> plan() {
        return dispatching()
                .plan()
                .filter(plan ->
                        plan.schedule().get(plan.schedule().size() - 1).start().isAfter(now)
                                && !plan.schedule().get(0).start().isAfter(now));
    }

    private LiveDispatch dispatching() {
        return status.decisions().dispatching();
    }

    private static Duration hours(double hours) {
        return Duration.ofSeconds(Math.round(hours * 3_600));
    }
}
