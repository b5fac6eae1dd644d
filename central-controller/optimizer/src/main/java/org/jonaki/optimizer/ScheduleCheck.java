package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;

/**
 * Checks a schedule against the site file. It shares no code with the models that made the schedule, so that their
 * mistakes are not repeated here. Each test is written so that a NaN fails it.
 */
final class ScheduleCheck {
    private static final double TOLERANCE = 1e-6;

    private final Site site;
    private final Situation start;
    private final List<EnergyStorage> batteries;
    private final double tolerance;

    private ScheduleCheck(Site site, Situation start) {
        this.site = site;
        this.start = start;
        this.batteries = site.storage();
        this.tolerance = TOLERANCE
                * (1
                        + start.demandKw()
                        + site.sources().stream().mapToDouble(Source::ratedKw).sum());
    }

    static void check(Site site, Situation start, List<Plan.Step> schedule) {
        var check = new ScheduleCheck(site, start);
        schedule.forEach(check::checkBalance);
        check.checkBattery(schedule);
        for (ImportConnection grid : site.importConnections()) {
            schedule.forEach(step -> check.checkGrid(grid, step));
        }
        for (Genset genset : site.gensets()) {
            check.checkRunAndRest(genset, schedule);
            check.checkFuel(genset, schedule);
        }
    }

    private void checkBalance(Plan.Step step) {
        Dispatch dispatch = step.dispatch();
        double suppliedKw = step.renewableKw() + dispatch.batteryKw() - dispatch.spilledKw();
        for (double kw : dispatch.gensetKw().values()) {
            suppliedKw += kw;
        }
        for (double kw : dispatch.gridKw().values()) {
            suppliedKw += kw;
        }
        require(within(dispatch.shedKw(), 0, step.demandKw()), step, "more is shed than is demanded");
        require(dispatch.spilledKw() >= 0, step, "a negative power is spilled");
        require(within(suppliedKw + dispatch.shedKw() - step.demandKw(), 0, 0), step, "power does not balance");
    }

    private void checkBattery(List<Plan.Step> schedule) {
        double capacityKwh = total(EnergyStorage::capacityKwh);
        double floorKwh = total(battery -> battery.minSoc() * battery.capacityKwh());
        double inKwhPerKwh = batteries.isEmpty() ? 1 : total(b -> b.chargeEfficiency() * b.capacityKwh()) / capacityKwh;
        double outKwhPerKwh =
                batteries.isEmpty() ? 1 : total(b -> b.dischargeEfficiency() * b.capacityKwh()) / capacityKwh;
        double maxChargeKw = total(EnergyStorage::maxChargeKw);
        double maxDischargeKw = total(EnergyStorage::maxDischargeKw);
        double storedKwh = start.storedKwh();
        for (Plan.Step step : schedule) {
            double kw = step.dispatch().batteryKw();
            require(within(step.storedKwh(), storedKwh, storedKwh), step, "stored energy does not add up");
            require(within(kw, -maxChargeKw, maxDischargeKw), step, "the battery is past its rating");
            double afterKwh = storedKwh - kw * hours(step) * (kw > 0 ? 1 / outKwhPerKwh : inKwhPerKwh);
            // A battery may begin outside its limits, but may not be taken further out.
            require(
                    within(afterKwh, Math.min(floorKwh, storedKwh), Math.max(capacityKwh, storedKwh)),
                    step,
                    "the battery is past its charge limits");
            storedKwh = afterKwh;
        }
    }

    private double total(ToDoubleFunction<EnergyStorage> part) {
        return batteries.stream().mapToDouble(part).sum();
    }

    private void checkGrid(ImportConnection grid, Plan.Step step) {
        double kw = step.dispatch().gridKw().getOrDefault(grid.id(), 0.0);
        boolean dead = start.unavailable().contains(grid.id())
                || grid.outages().touches(step.start(), step.length(), site.timezone());
        require(!dead || within(kw, 0, 0), step, grid.id() + " is used during an outage");
        require(within(kw, -grid.maxExportKw(), grid.maxImportKw()), step, grid.id() + " is past its limits");
    }

    private void checkRunAndRest(Genset genset, List<Plan.Step> schedule) {
        boolean broken = start.unavailable().contains(genset.id());
        // One that runs dry stops as if by a fault, whatever its minimum run or its timetable.
        boolean mayStop = broken || start.fuelL().containsKey(genset.id());
        boolean running = start.spell(genset.id()).running();
        Instant since = start.time().minus(start.spell(genset.id()).length());
        for (Plan.Step step : schedule) {
            boolean runs = step.dispatch().runs(genset.id());
            boolean tooSoon = step.start().isBefore(since.plus(running ? genset.minRun() : genset.minRest()));
            if (runs) {
                double kw = step.dispatch().gensetKw().getOrDefault(genset.id(), 0.0);
                require(!broken, step, genset.id() + " runs though it is unavailable");
                require(within(kw, genset.minKw(), genset.ratedKw()), step, genset.id() + " is past its limits");
                require(running || !tooSoon, step, genset.id() + " starts before its minimum rest is over");
            } else {
                require(!running || !tooSoon || mayStop, step, genset.id() + " stops before its minimum run is over");
            }
            if (!tooSoon && !mayStop) {
                checkTimetable(genset, step, running && step.start().equals(start.time()));
            }
            since = runs == running ? since : step.start();
            running = runs;
        }
    }

    /** A genset that is found running may need a moment to settle before it is stopped. */
    private void checkTimetable(Genset genset, Plan.Step step, boolean foundRunning) {
        Genset.Timetable hours = genset.timetable();
        if (step.dispatch().runs(genset.id())) {
            boolean off = hours.off().touches(step.start(), step.length(), site.timezone());
            require(!off || foundRunning, step, genset.id() + " runs in its off hours");
        } else {
            Duration run = genset.minRun().compareTo(step.length()) > 0 ? genset.minRun() : step.length();
            boolean due = hours.on().touches(step.start(), step.length(), site.timezone())
                    && !hours.off().touches(step.start(), run, site.timezone());
            require(!due, step, genset.id() + " rests in its on hours");
        }
    }

    private void checkFuel(Genset genset, List<Plan.Step> schedule) {
        double leftL = start.fuelL().getOrDefault(genset.id(), Double.POSITIVE_INFINITY);
        Instant refill = genset.tank()
                .flatMap(tank -> tank.refillAfter(start.time(), site.timezone()))
                .orElse(Instant.MAX);
        for (Plan.Step step : schedule) {
            Double kw = step.dispatch().gensetKw().get(genset.id());
            if (kw != null && step.start().isBefore(refill)) {
                leftL -= genset.fuelLPerH(kw) * hours(step);
                require(leftL >= -tolerance, step, genset.id() + " burns more fuel than it has");
            }
        }
    }

    private static double hours(Plan.Step step) {
        return step.length().toMillis() / 3_600_000.0;
    }

    private boolean within(double value, double min, double max) {
        return value >= min - tolerance && value <= max + tolerance;
    }

    private void require(boolean holds, Plan.Step step, String fault) {
        if (!holds) {
            throw new PlanRejectedException("the plan was rejected: at "
                    + step.start().atZone(site.timezone()).toLocalDateTime() + " " + fault);
        }
    }
}
