package org.jonaki.server.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.optimizer.backtest.BacktestResult;

/**
 * An estimate of the fuel that cycle charging would have burnt for the same load under the same sun, beside what was
 * burnt. Loads that were shed count on neither side. docs/console.md gives the method.
 *
 * @param cycleChargingL with the fuel that it would take to leave the battery as full as it really was
 * @param hours that were compared
 */
public record FuelSaving(double burntL, double cycleChargingL, double hours) {
    /** Over less, the battery's charge at the two ends outweighs all else. */
    private static final int MIN_QUARTERS = 48;

    /** Empty for a site with no genset, or if no half day has been seen in one piece. */
    public static Optional<FuelSaving> over(HistoryPeriod period, Site site) {
        return site.sources(Genset.class).isEmpty()
                ? Optional.empty()
                : runsWithoutGaps(period).stream()
                        .filter(run -> run.size() >= MIN_QUARTERS)
                        .map(run -> compare(run, site))
                        .reduce(FuelSaving::plus);
    }

    /** Below zero if the rule would have done better. */
    public double savedL() {
        return cycleChargingL - burntL;
    }

    private FuelSaving plus(FuelSaving other) {
        return new FuelSaving(burntL + other.burntL, cycleChargingL + other.cycleChargingL, hours + other.hours);
    }

    private static List<NavigableMap<Instant, Map<String, Double>>> runsWithoutGaps(HistoryPeriod period) {
        var runs = new ArrayList<NavigableMap<Instant, Map<String, Double>>>();
        period.quarters().forEach((start, quarter) -> {
            boolean whole = quarter.containsKey(HistoryMetric.PV_KW_PER_KWP.key())
                    && quarter.containsKey(HistoryMetric.FUEL_L_PER_H.key())
                    && !start.plus(HistoryPeriod.STEP).isAfter(period.end());
            if (whole) {
                if (runs.isEmpty() || !runs.get(runs.size() - 1).containsKey(start.minus(HistoryPeriod.STEP))) {
                    runs.add(new TreeMap<>());
                }
                runs.get(runs.size() - 1).put(start, quarter);
            }
        });
        return runs;
    }

    private static FuelSaving compare(NavigableMap<Instant, Map<String, Double>> run, Site site) {
        var series = new Series(
                run.firstKey(),
                HistoryPeriod.STEP,
                run.values().stream().mapToDouble(FuelSaving::servedKw).toArray(),
                run.values().stream()
                        .mapToDouble(quarter -> Math.max(0, HistoryPeriod.mean(quarter, HistoryMetric.PV_KW_PER_KWP)))
                        .toArray());
        double firstSoc = HistoryPeriod.mean(run.firstEntry().getValue(), HistoryMetric.BATTERY_SOC);
        BacktestResult rule = new Backtest(
                        site.withPlant(
                                site.sources().stream()
                                        .map(source -> source instanceof Battery battery
                                                ? battery.chargedTo(firstSoc)
                                                : source)
                                        .toList(),
                                site.dispatch()),
                        series)
                .run(Strategy.CYCLE_CHARGING);
        double lastKwh = HistoryPeriod.mean(run.lastEntry().getValue(), HistoryMetric.BATTERY_SOC)
                * site.sources(Battery.class).stream()
                        .mapToDouble(Battery::capacityKwh)
                        .sum();
        double lPerKwh = site.sources(Genset.class).stream()
                .mapToDouble(genset -> genset.fuelLPerH(genset.ratedKw()) / genset.ratedKw())
                .min()
                .orElseThrow();
        return new FuelSaving(
                run.values().stream()
                                .mapToDouble(quarter -> HistoryPeriod.mean(quarter, HistoryMetric.FUEL_L_PER_H))
                                .sum()
                        * series.stepHours(),
                Math.max(0, rule.fuelL() + lPerKwh * (lastKwh - rule.finalStoredKwh() + rule.unservedKwh())),
                run.size() * series.stepHours());
    }

    private static double servedKw(Map<String, Double> quarter) {
        return Math.max(
                0,
                Stream.of(
                                HistoryMetric.PV_KW,
                                HistoryMetric.BATTERY_KW,
                                HistoryMetric.GENSET_KW,
                                HistoryMetric.IMPORT_KW)
                        .mapToDouble(metric -> HistoryPeriod.mean(quarter, metric))
                        .sum());
    }
}
