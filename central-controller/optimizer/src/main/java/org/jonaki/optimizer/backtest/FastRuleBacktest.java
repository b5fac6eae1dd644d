package org.jonaki.optimizer.backtest;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.model.series.Column;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.DispatchRule;
import org.jonaki.optimizer.plant.EconomicDispatch;
import org.jonaki.optimizer.plant.GensetConstraints;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jonaki.optimizer.plant.MeritOrderTally;
import org.jspecify.annotations.Nullable;

/**
 * A backtest of load following or cycle charging, for sizing studies. It builds no {@code Situation} and no {@code
 * Decision}, and so is some hundred times faster than {@link Backtest}. Both use the same {@link DispatchRule}, merit
 * order and {@link BacktestBattery}. Each instance runs once.
 */
final class FastRuleBacktest {

    private final DesignBacktests shared;
    private final double hours;
    private final DispatchModel plant;
    private final DispatchRule rule;
    private final BacktestBattery battery;
    private final Period[] periods;
    private final int[] starts;

    /** The plant in one period. Its arrays go by the set of gensets. */
    private static final class Period {
        final MeritOrder meritOrder;
        final int[][] options;
        final MeritOrderTally[] tallies;

        /** With one genset or none, and no timetable, there is nothing to weigh. */
        final boolean hasNoChoice;

        final int mayKeepRunning;

        Period(MeritOrder meritOrder) {
            this.meritOrder = meritOrder;
            GensetConstraints constraints = meritOrder.constraints();
            int sets = meritOrder.plant().gensetSetCount();
            options = new int[sets][];
            Arrays.setAll(options, running -> constraints.allowedSets(sets, running, 0));
            tallies = new MeritOrderTally[sets];
            Arrays.setAll(tallies, meritOrder::newTally);
            hasNoChoice = sets <= 2 && Arrays.stream(options).allMatch(next -> next.length == sets);
            mayKeepRunning = ~constraints.quiet() & ~constraints.mustRest(sets - 1, 0);
        }

        int next(int running, double neededKw, boolean keepsCharging) {
            if (hasNoChoice) {
                return keepsCharging || neededKw > DispatchRule.NEGLIGIBLE_KW ? tallies.length - 1 : 0;
            }
            return DispatchRule.chooseGensets(meritOrder, options[running], running, 0, neededKw, keepsCharging);
        }
    }

    FastRuleBacktest(DesignBacktests shared, Site site, Optional<KineticParameters> kinetics) {
        this.shared = shared;
        hours = shared.series.stepHours();
        plant = DispatchModel.of(site);
        rule = DispatchRule.of(plant, site.dispatch().strategy());
        battery = new BacktestBattery(site.storage(), kinetics, hours);
        periods = shared.periodTimes.stream()
                .map(time -> new Period(new MeritOrder(plant, time, shared.series.step())))
                .toArray(Period[]::new);
        starts = new int[plant.gensetSetCount()];
    }

    PlantUsage run(@Nullable Consumer<StepFlows> trace) {
        Map<Column, Double> ratedKwByColumn = ratedKwByColumn();
        double[] ratedKw =
                ratedKwByColumn.values().stream().mapToDouble(kw -> kw).toArray();
        double[][] yields =
                ratedKwByColumn.keySet().stream().map(shared.columns::get).toArray(double[][]::new);
        double chargedKw = 0;
        double dischargedKw = 0;
        double unservedKw = 0;
        double spilledKw = 0;
        int unservedSteps = 0;
        int running = 0;
        for (int row = 0; row < shared.series.rows(); row++) {
            Period period = periods[shared.periodOfRow[row]];
            double loadKw = shared.series.loadKw(row);
            double netKw = loadKw - renewableKw(ratedKw, yields, row);
            int next = period.next(
                    running,
                    rule.neededKw(loadKw, netKw, battery.dischargeLimitKw(), period.meritOrder.importKw()),
                    rule.keepsCharging(running & period.mayKeepRunning, netKw, battery.storedKwh()));
            if (next != running) {
                starts[next & ~running]++;
                running = next;
            }
            MeritOrderTally tally = period.tallies[next];
            double batteryKw = battery.run(
                    -rule.chargeKw(period.meritOrder, tally.minKw(), tally.ratedKw(), netKw, battery.storedKwh()));
            double deficitKw = tally.addStep(netKw - batteryKw);
            if (batteryKw > 0) {
                dischargedKw += batteryKw;
            } else {
                chargedKw -= batteryKw;
            }
            if (deficitKw < 0) {
                spilledKw -= deficitKw;
            } else if (deficitKw > BacktestPlant.ROUNDING * loadKw) {
                unservedKw += deficitKw;
                unservedSteps++;
            }
            if (trace != null) {
                trace.accept(flow(
                        row,
                        period.meritOrder.economicDispatch(next, loadKw, netKw).flows(-batteryKw),
                        netKw,
                        batteryKw));
            }
        }
        return usage(chargedKw, dischargedKw, unservedKw, unservedSteps, spilledKw);
    }

    private Map<Column, Double> ratedKwByColumn() {
        var ratedKw = new EnumMap<Column, Double>(Column.class);
        plant.site()
                .sources(Renewable.class)
                .forEach(source -> ratedKw.merge(Column.of(source), source.ratedKw(), Double::sum));
        return ratedKw;
    }

    private static double renewableKw(double[] ratedKw, double[][] yields, int row) {
        double sumKw = 0;
        for (int i = 0; i < ratedKw.length; i++) {
            sumKw += ratedKw[i] * yields[i][row];
        }
        return sumKw;
    }

    private StepFlows flow(int row, EconomicDispatch.Flows flows, double netKw, double batteryKw) {
        double loadKw = shared.series.loadKw(row);
        double gensetKw = Arrays.stream(flows.gensetKw()).sum();
        double gridKw = Arrays.stream(flows.gridKw()).sum();
        double storedKwh = battery.storedKwh();
        return new StepFlows(
                row, loadKw, loadKw - netKw, gensetKw, gridKw, batteryKw, flows.shedKw(), flows.spilledKw(), storedKwh);
    }

    /** From sums of powers over the steps. */
    private PlantUsage usage(
            double chargedKw, double dischargedKw, double unservedKw, int unservedSteps, double spilledKw) {

        return new PlantUsage(
                IntStream.range(0, plant.gensets().size())
                        .mapToObj(this::gensetUsage)
                        .toList(),
                sum(MeritOrderTally::importKwh),
                sum(MeritOrderTally::exportKwh),
                sum(MeritOrderTally::gridCost),
                chargedKw * hours,
                dischargedKw * hours,
                unservedKw * hours,
                unservedSteps * hours,
                spilledKw * hours);
    }

    private PlantUsage.GensetUsage gensetUsage(int genset) {
        int started = IntStream.range(0, starts.length)
                .map(set -> DispatchModel.has(set, genset) ? starts[set] : 0)
                .sum();
        double kwh = sum(tally -> tally.gensetKwh(genset));
        return new PlantUsage.GensetUsage(
                plant.gensets().get(genset), kwh, sum(tally -> tally.runningHours(genset)), started);
    }

    private double sum(ToDoubleFunction<MeritOrderTally> part) {
        double sum = 0;
        for (Period period : periods) {
            for (MeritOrderTally tally : period.tallies) {
                sum += part.applyAsDouble(tally);
            }
        }
        return sum;
    }
}
