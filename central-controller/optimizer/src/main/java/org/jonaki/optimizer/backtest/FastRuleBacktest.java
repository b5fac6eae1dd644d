package org.jonaki.optimizer.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.Series;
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

    private final PreparedSeries series;
    private final DispatchModel plant;
    private final DispatchRule rule;
    private final BacktestBattery battery;
    private final Period[] periods;
    private final int[] starts;

    /**
     * A series as plain arrays.
     *
     * @param periods for each row, its kind: rows of one kind have the same prices, outages and timetables
     * @param periodTimes a time of each kind
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record PreparedSeries(
            Duration step, double[] loadKw, Map<Column, double[]> yields, int[] periods, List<Instant> periodTimes) {

        static PreparedSeries of(Site largestSite, Series series) {
            DispatchModel plant = DispatchModel.of(largestSite);
            var kinds = new HashMap<List<Object>, Integer>();
            var periodTimes = new ArrayList<Instant>();
            var periods = new int[series.rows()];
            for (int row = 0; row < periods.length; row++) {
                Instant time = series.time(row);
                periods[row] =
                        kinds.computeIfAbsent(new MeritOrder(plant, time, series.step()).equalityKey(), terms -> {
                            periodTimes.add(time);
                            return periodTimes.size() - 1;
                        });
            }
            var yields = new EnumMap<Column, double[]>(Column.class);
            Arrays.stream(Column.values()).forEach(column -> yields.put(column, series.values(column)));
            return new PreparedSeries(series.step(), series.values(Column.LOAD), yields, periods, periodTimes);
        }
    }

    /** The plant in one kind of row. Its arrays go by the set of gensets. */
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

    FastRuleBacktest(PreparedSeries prepared, Site site, Optional<KineticParameters> kinetics) {
        this.series = prepared;
        plant = DispatchModel.of(site);
        rule = DispatchRule.of(plant, site.dispatch().strategy());
        battery = new BacktestBattery(site.storage(), kinetics, MeritOrder.hours(prepared.step()));
        periods = prepared.periodTimes().stream()
                .map(time -> new Period(new MeritOrder(plant, time, prepared.step())))
                .toArray(Period[]::new);
        starts = new int[plant.gensetSetCount()];
    }

    PlantUsage run(@Nullable Consumer<StepFlows> trace) {
        var ratedKwByColumn = new EnumMap<Column, Double>(Column.class);
        for (Renewable source : plant.site().sources(Renewable.class)) {
            ratedKwByColumn.merge(Column.of(source), source.ratedKw(), Double::sum);
        }
        double[] ratedKw =
                ratedKwByColumn.values().stream().mapToDouble(kw -> kw).toArray();
        double[][] yields =
                ratedKwByColumn.keySet().stream().map(series.yields::get).toArray(double[][]::new);
        double chargedKw = 0;
        double dischargedKw = 0;
        double unservedKw = 0;
        double spilledKw = 0;
        int unservedSteps = 0;
        int running = 0;
        for (int row = 0; row < series.loadKw.length; row++) {
            Period period = periods[series.periods[row]];
            double loadKw = series.loadKw[row];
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
            double lackingKw = tally.addStep(netKw - batteryKw);
            if (batteryKw > 0) {
                dischargedKw += batteryKw;
            } else {
                chargedKw -= batteryKw;
            }
            if (lackingKw < 0) {
                spilledKw -= lackingKw;
            } else if (lackingKw > BacktestPlant.ROUNDING * loadKw) {
                unservedKw += lackingKw;
                unservedSteps++;
            }
            if (trace != null) {
                trace.accept(
                        flow(row, period.meritOrder.supply(next, loadKw, netKw).flows(-batteryKw), netKw, batteryKw));
            }
        }
        return usage(chargedKw, dischargedKw, unservedKw, unservedSteps, spilledKw);
    }

    private static double renewableKw(double[] ratedKw, double[][] yields, int row) {
        double sumKw = 0;
        for (int i = 0; i < ratedKw.length; i++) {
            sumKw += ratedKw[i] * yields[i][row];
        }
        return sumKw;
    }

    private StepFlows flow(int row, EconomicDispatch.Flows flows, double netKw, double batteryKw) {
        return new StepFlows(
                row,
                series.loadKw[row],
                series.loadKw[row] - netKw,
                Arrays.stream(flows.gensetKw()).sum(),
                Arrays.stream(flows.gridKw()).sum(),
                batteryKw,
                flows.shedKw(),
                flows.spilledKw(),
                battery.storedKwh());
    }

    /** From sums of powers over the steps. */
    private PlantUsage usage(
            double chargedKw, double dischargedKw, double unservedKw, int unservedSteps, double spilledKw) {
        double hours = MeritOrder.hours(series.step());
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
        return new PlantUsage.GensetUsage(
                plant.gensets().get(genset),
                sum(tally -> tally.gensetKwh(genset)),
                sum(tally -> tally.runningHours(genset)),
                IntStream.range(0, starts.length)
                        .map(set -> DispatchModel.has(set, genset) ? starts[set] : 0)
                        .sum());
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
