package org.jonaki.optimizer;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.optimizer.TestSites.site;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;

/**
 * Dispatch as a mixed-integer programme for SCIP, written from the site file alone. It is for sites with one battery,
 * no reserve or timetables, and a value for every category.
 */
final class MilpOracle {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final double GAP = 0.001;
    private static final Duration TIME_LIMIT = ofMinutes(2);

    private final MPSolver solver = MPSolver.createSolver("SCIP");
    private final Site site;
    private final Series series;
    private final double hours;
    /** For each step: supply, less what is taken besides the load, covers the load less the sun. */
    private final List<MPConstraint> balances = new ArrayList<>();

    private MilpOracle(Site site, Series series) {
        this.site = site;
        this.series = series;
        this.hours = series.stepHours();
    }

    /** A cost, with lost load, that SCIP proves no schedule to beat if it ends with this much stored. */
    static double lowerBound(Site site, Series series, double finalKwh) {
        Loader.loadNativeLibraries();
        var milp = new MilpOracle(site, series);
        try {
            return milp.solve(finalKwh);
        } finally {
            milp.solver.delete();
        }
    }

    private double solve(double finalKwh) {
        double kwp = site.sources(Pv.class).get(0).ratedKw();
        for (int t = 0; t < series.rows(); t++) {
            balances.add(solver.makeConstraint(series.loadKw(t) - kwp * series.pvKwPerKwp(t), ANY));
            for (Category category : site.categories()) {
                power(
                        t,
                        1,
                        category.share() * series.loadKw(t),
                        category.lostLoadPerKwh().orElseThrow());
            }
            for (Grid grid : site.sources(Grid.class)) {
                addGrid(grid, t);
            }
        }
        addBattery(site.sources(Battery.class).get(0), finalKwh);
        site.sources(Genset.class).forEach(this::addGenset);

        var parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, GAP);
        solver.setTimeLimit(TIME_LIMIT.toMillis());
        solver.objective().setMinimization();
        assertThat(solver.solve(parameters)).isIn(MPSolver.ResultStatus.OPTIMAL, MPSolver.ResultStatus.FEASIBLE);
        return solver.objective().bestBound();
    }

    private void addGrid(Grid grid, int t) {
        if (!grid.outages().contains(series.time(t), site.timezone())) {
            Grid.Prices prices = grid.pricesAt(series.time(t), site.timezone());
            power(t, 1, grid.maxImportKw(), prices.importPerKwh());
            power(t, -1, grid.maxExportKw(), -prices.exportPerKwh());
        }
    }

    private void addBattery(Battery battery, double finalKwh) {
        double initialKwh = battery.initialSoc() * battery.capacityKwh();
        MPVariable before = solver.makeNumVar(initialKwh, initialKwh, "");
        for (int t = 0; t < series.rows(); t++) {
            MPVariable after = solver.makeNumVar(battery.minSoc() * battery.capacityKwh(), battery.capacityKwh(), "");
            MPConstraint energy = solver.makeConstraint(0, 0);
            energy.setCoefficient(after, -1);
            energy.setCoefficient(before, 1);
            energy.setCoefficient(power(t, -1, battery.maxChargeKw(), 0), hours * battery.chargeEfficiency());
            energy.setCoefficient(
                    power(t, 1, battery.maxDischargeKw(), battery.wearCostPerKwh()),
                    -hours / battery.dischargeEfficiency());
            before = after;
        }
        solver.makeConstraint(finalKwh, ANY).setCoefficient(before, 1);
    }

    private void addGenset(Genset genset) {
        Genset.Fuel fuel = genset.fuel();
        double idlePerH = fuel.price() * fuel.idlePerRatedKwh() * genset.ratedKw() + genset.runningCostPerH();
        MPVariable[] on = solver.makeBoolVarArray(series.rows());
        MPVariable[] start = solver.makeBoolVarArray(series.rows());
        MPVariable[] stop = solver.makeBoolVarArray(series.rows());
        for (int t = 0; t < series.rows(); t++) {
            solver.objective().setCoefficient(on[t], idlePerH * hours);
            solver.objective().setCoefficient(start[t], genset.startCost());
            MPVariable kw = power(t, 1, genset.ratedKw(), fuel.price() * fuel.perKwh());
            between(-ANY, 0, kw, on[t], -genset.ratedKw());
            between(0, ANY, kw, on[t], -genset.minLoad() * genset.ratedKw());

            MPConstraint switching = between(0, 0, start[t], stop[t], -1);
            switching.setCoefficient(on[t], -1);
            if (t > 0) {
                switching.setCoefficient(on[t - 1], 1);
            }
            addRecent(between(-ANY, 0, start[t], on[t], -1), start, t, genset.minRun());
            addRecent(between(-ANY, 1, stop[t], on[t], 1), stop, t, genset.minRest());
        }
    }

    /** Adds the earlier switchings that still bind at step t. */
    private void addRecent(MPConstraint constraint, MPVariable[] switchings, int t, Duration min) {
        for (int ago = 1; ago <= t && series.step().multipliedBy(ago).compareTo(min) < 0; ago++) {
            constraint.setCoefficient(switchings[t - ago], 1);
        }
    }

    /** Holds {@code x + factor * y} between two bounds. */
    private MPConstraint between(double min, double max, MPVariable x, MPVariable y, double factor) {
        MPConstraint constraint = solver.makeConstraint(min, max);
        constraint.setCoefficient(x, 1);
        constraint.setCoefficient(y, factor);
        return constraint;
    }

    private MPVariable power(int t, int sign, double maxKw, double pricePerKwh) {
        MPVariable kw = solver.makeNumVar(0, maxKw, "");
        balances.get(t).setCoefficient(kw, sign);
        solver.objective().setCoefficient(kw, pricePerKwh * hours);
        return kw;
    }
}
