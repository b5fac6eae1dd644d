package org.jonaki.planner.contract;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jonaki.planner.study.StudyFields;

/**
 * The flows and costs of a season's typical day. Export and charging are negative.
 *
 * @param sourceKw by hour, then by source
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record TypicalDay(
        ContractSeason season,
        double[][] sourceKw,
        double[] utilityKw,
        double unservedKwh,
        double runningCost,
        double tradeCost) {

    /** What may be bought and sold in an hour. */
    record Contract(double importKw, double exportKw) {}

    /**
     * The battery follows its schedule as nearly as it can. Gensets and the utility meet the rest, cheapest first.
     *
     * @param battery for each hour, what the battery should give, as a share of its rating
     */
    static TypicalDay run(
            ContractSeason season,
            List<ContractSource> sources,
            double[] ratedKw,
            Contract contract,
            double[] battery) {
        double[][] sourceKw = withoutGensets(season, sources, ratedKw, battery);
        List<Integer> gensets = IntStream.range(0, sources.size())
                .filter(i -> sources.get(i).kind() == ContractSource.Kind.GENSET)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sources.get(i).runningPerKwh()))
                .toList();

        var utilityKw = new double[StudyFields.DAY_H];
        double unservedKwh = 0;
        double runningCost = 0;
        double tradeCost = 0;
        for (int hour = 0; hour < StudyFields.DAY_H; hour++) {
            double deficitKw = season.loadKw()[hour];
            for (double kw : sourceKw[hour]) {
                deficitKw -= kw;
            }
            for (int i : gensets) {
                double price = sources.get(i).runningPerKwh();
                double leftToUtilityKw = price < season.exportPrice()[hour]
                        ? -contract.exportKw
                        : price < season.importPrice()[hour] ? 0 : contract.importKw;
                double maxKw = Math.min(ratedKw[i], sources.get(i).feedKw());
                sourceKw[hour][i] = Math.max(0, Math.min(deficitKw - leftToUtilityKw, maxKw));
                deficitKw -= sourceKw[hour][i];
            }
            utilityKw[hour] = Math.max(-contract.exportKw, Math.min(deficitKw, contract.importKw));
            unservedKwh += Math.max(0, deficitKw - contract.importKw);
            tradeCost += utilityKw[hour] * (deficitKw > 0 ? season.importPrice() : season.exportPrice())[hour];
            for (int i = 0; i < sources.size(); i++) {
                runningCost += Math.max(0, sourceKw[hour][i]) * sources.get(i).runningPerKwh();
            }
        }
        return new TypicalDay(season, sourceKw, utilityKw, unservedKwh, runningCost, tradeCost);
    }

    private static double[][] withoutGensets(
            ContractSeason season, List<ContractSource> sources, double[] ratedKw, double[] batterySchedule) {
        var sourceKw = new double[StudyFields.DAY_H][sources.size()];
        for (int i = 0; i < sources.size(); i++) {
            ContractSource source = sources.get(i);
            double[] shares = switch (source.kind()) {
                case PV ->
                    Arrays.stream(season.sunKwM2())
                            .map(sun -> sun * source.efficiency())
                            .toArray();
                case BATTERY -> feasibleSchedule(batterySchedule, source);
                case GENSET -> new double[StudyFields.DAY_H];
            };
            for (int hour = 0; hour < StudyFields.DAY_H; hour++) {
                sourceKw[hour][i] = shares[hour] * ratedKw[i];
            }
        }
        return sourceKw;
    }

    /** Scaled down until the battery ends the day as it began, and never holds more than it can. */
    private static double[] feasibleSchedule(double[] batterySchedule, ContractSource battery) {
        double given = 0;
        double kept = 0;
        for (double share : batterySchedule) {
            given += Math.max(0, share);
            kept += Math.max(0, -share) * battery.efficiency();
        }
        var shares = new double[batterySchedule.length];
        double level = 0;
        double lowest = 0;
        double highest = 0;
        for (int hour = 0; hour < shares.length && given > 0 && kept > 0; hour++) {
            shares[hour] = batterySchedule[hour] * Math.min(1, batterySchedule[hour] > 0 ? kept / given : given / kept);
            level -= shares[hour] * (shares[hour] > 0 ? 1 : battery.efficiency());
            lowest = Math.min(lowest, level);
            highest = Math.max(highest, level);
        }
        double fit = Math.min(1, battery.hours() / (highest - lowest));
        Arrays.setAll(shares, hour -> shares[hour] * fit);
        return shares;
    }
}
