package org.jonaki.server.history;

import static org.jonaki.server.history.HistoryPeriod.mean;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.optimizer.backtest.BacktestResult;

/**
 * The fuel that was burnt, and an estimate of what cycle charging would have burnt with the same load and sun. Shed
 * loads count on neither side. docs/console.md gives the method.
 *
 * @param cycleChargingL includes the fuel needed to leave the battery as full as it really was
 * @param hours how many were compared
 */
public record FuelSaving(double burntL, double cycleChargingL, double hours) {
    /** Over a shorter time, the battery's charge at the two ends outweighs everything else. */
    private static final int MIN_QUARTERS = 48;

    private static final List<HistoryMetric> SUPPLY =
            List.of(HistoryMetric.PV_KW, HistoryMetric.BATTERY_KW, HistoryMetric.GENSET_KW, HistoryMetric.IMPORT_KW);

    /** Empty for a site with no genset, or if there is no half day without a gap. */
    public static Optional<FuelSaving> over(HistoryPeriod period, Site site) {
        return site.gensets().isEmpty()
                ? Optional.empty()
                : runsWithoutGaps(period).stream()
                        .filter(run -> run.size() >= MIN_QUARTERS)
                        .map(run -> compare(run, site))
                        .reduce(FuelSaving::plus);
    }

    /** Negative if cycle charging would have done better. */
    public double savedL() {
        return cycleChargingL - burntL;
    }

    private FuelSaving plus(FuelSaving other) {
        return new FuelSaving(burntL + other.burntL, cycleChargingL + other.cycleChargingL, hours + other.hours);
    }

    private static List<NavigableMap<Instant, Map<String, Double>>> runsWithoutGaps(HistoryPeriod period) {
        var runs = new ArrayList<NavigableMap<Instant, Map<String, Double>>>();
        period.quarters().forEach((start, quarter) -> {
            boolean complete = quarter.containsKey(HistoryMetric.PV_KW_PER_KWP.key())
                    && quarter.containsKey(HistoryMetric.FUEL_L_PER_H.key())
                    && !start.plus(HistoryPeriod.STEP).isAfter(period.end());
            if (complete) {
                if (runs.isEmpty() || !runs.get(runs.size() - 1).containsKey(start.minus(HistoryPeriod.STEP))) {
                    runs.add(new TreeMap<>());
                }
                runs.get(runs.size() - 1).put(start, quarter);
            }
        });
        return runs;
    }

    private static FuelSaving compare(NavigableMap<Instant, Map<String, Double>> run, Site site) {
        double[] loadKw =
                run.values().stream().mapToDouble(FuelSaving::servedKw).toArray();
        double[] pvKwPerKwp = run.values().stream()
                .mapToDouble(quarter -> Math.max(0, mean(quarter, HistoryMetric.PV_KW_PER_KWP)))
                .toArray();
        var series = new Series(run.firstKey(), HistoryPeriod.STEP, loadKw, pvKwPerKwp);
        double firstSoc = mean(run.firstEntry().getValue(), HistoryMetric.BATTERY_SOC);
        List<Source> sources = site.sources().stream()
                .map(source -> source instanceof Battery battery ? battery.chargedTo(firstSoc) : source)
                .toList();
        BacktestResult rule =
                new Backtest(site.withPlant(sources, site.dispatch()), series).run(Strategy.CYCLE_CHARGING);
        double lastKwh = mean(run.lastEntry().getValue(), HistoryMetric.BATTERY_SOC) * site.storageKwh();
        double lPerKwh = site.gensets().stream()
                .mapToDouble(genset -> genset.fuelLPerH(genset.ratedKw()) / genset.ratedKw())
                .min()
                .orElseThrow();
        double sumLPerH = run.values().stream()
                .mapToDouble(quarter -> mean(quarter, HistoryMetric.FUEL_L_PER_H))
                .sum();
        double ruleL = rule.fuelL() + lPerKwh * (lastKwh - rule.finalStoredKwh() + rule.unservedKwh());
        return new FuelSaving(sumLPerH * series.stepHours(), Math.max(0, ruleL), run.size() * series.stepHours());
    }

    private static double servedKw(Map<String, Double> quarter) {
        return Math.max(
                0, SUPPLY.stream().mapToDouble(metric -> mean(quarter, metric)).sum());
    }
}
