package org.jonaki.server.console;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.DispatchStatus;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.Plan;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/** How long the battery and the fuel will last, and how long loads will stay off. */
record RuntimeEstimate(ControlSnapshot snapshot) {
    /** Under this share of its rating, a battery counts as idle. */
    private static final double IDLE_SHARE = 0.003;

    /** Whether the battery's time comes from the forecast, and not from the present load. */
    boolean isForecast() {
        return currentPlan().isPresent() && snapshot.dispatch().unshedKw().isPresent();
    }

    /** Until its floor, with no genset. Empty if the forecast never takes it there or, without one, if it is idle. */
    Optional<Duration> battery() {
        double storedKwh = 0;
        double usableKwh = 0;
        for (SourceStatus<EnergyStorage> status : snapshot.sources(EnergyStorage.class)) {
            if (status.isUsableStorage()) {
                EnergyStorage battery = status.source();
                double soc = status.soc().orElse(0);
                storedKwh += battery.capacityKwh() * soc;
                usableKwh +=
                        Math.max(0, soc - battery.minSoc()) * battery.capacityKwh() * battery.dischargeEfficiency();
            }
        }
        if (isForecast()) {
            DispatchStatus dispatch = snapshot.dispatch();
            double demandKw = dispatch.unshedKw().orElseThrow() - dispatch.shedKw();
            Situation now = Situation.at(snapshot.time(), storedKwh, demandKw, dispatch.availableRenewableKw());
            return currentPlan().orElseThrow().floorTime(now).map(time -> Duration.between(snapshot.time(), time));
        }
        double kw = snapshot.power().netKw() - snapshot.power().externalInflowKw();
        return kw > IDLE_SHARE * snapshot.power().batteryPeakKw()
                ? Optional.of(hours(usableKwh / kw))
                : Optional.empty();
    }

    /** At its present output, or at its rating while it is stopped. Empty without a tank or a gauge. */
    static Optional<Duration> fuel(SourceStatus<Genset> status) {
        Genset genset = status.source();
        OptionalDouble level = status.readings().valid(Quantity.FUEL_LEVEL);
        double kw = status.state() == SourceState.RUNNING
                ? Math.max(genset.minKw(), status.kw().orElse(genset.ratedKw()))
                : genset.ratedKw();
        return genset.tank()
                .filter(tank -> level.isPresent() && genset.fuelLPerH(kw) > 0)
                .map(tank -> hours(tank.capacityL() * level.orElse(0) / genset.fuelLPerH(kw)));
    }

    /** When the plan next sheds nothing. Empty if it is not the plan that sheds, or it sees no end. */
    Optional<Instant> rationedUntil() {
        return currentPlan().filter(plan -> snapshot.shedding().rationed()).stream()
                .flatMap(plan -> plan.schedule().stream())
                .filter(step -> isAhead(step) && step.dispatch().shedKw() == 0)
                .map(Plan.Step::start)
                .findFirst();
    }

    private Optional<Plan> currentPlan() {
        return snapshot.dispatch()
                .plan()
                .filter(plan -> !isAhead(plan.schedule().get(0))
                        && isAhead(plan.schedule().get(plan.schedule().size() - 1)));
    }

    private boolean isAhead(Plan.Step step) {
        return step.start().isAfter(snapshot.time());
    }

    private static Duration hours(double hours) {
        return Duration.ofSeconds(Math.round(hours * 3_600));
    }
}
