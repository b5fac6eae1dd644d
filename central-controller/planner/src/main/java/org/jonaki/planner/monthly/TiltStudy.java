package org.jonaki.planner.monthly;

import static java.util.Objects.requireNonNull;
import static org.jonaki.chart.SvgChart.Style.BARS;
import static org.jonaki.chart.SvgChart.Style.LINES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.resource.PvYieldModel;
import org.jonaki.planner.resource.StudyWeather;
import org.jonaki.planner.resource.TypicalYear;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;
import org.jonaki.planner.study.StudyInputFiles;

/** The tilt at which an array leaves the least of the monthly demand unserved, which is seldom the one that yields most. */
public final class TiltStudy implements StudyCalculation {
    private static final String KEYS =
            "demand_kwh, array_kwp, yields, yields_of_kwp, weather, panels, tilt_deg, trials, noise";
    private static final int MAX_TILTS = 181;

    private final double[] demandKwh;
    private final NavigableMap<Double, double[]> kwhPerKwp;
    private final double arrayKwp;
    private final int trials;
    private final double noise;
    private final long seed;

    public TiltStudy(YamlSection study, StudyInputFiles inputFiles) {
        study.allow(KEYS);
        seed = StudyFields.seed(study);
        demandKwh = MonthlyBalance.demand(study);
        kwhPerKwp = study.optional("weather").isPresent() ? fromWeather(study, inputFiles, seed) : fromTable(study);
        double maxKwh = kwhPerKwp.values().stream()
                .mapToDouble(months -> Arrays.stream(months).sum())
                .max()
                .orElse(0);
        if (maxKwh == 0) {
            throw study.problem("the array yields nothing at any tilt");
        }
        double matchingKwp = Math.max(1, Math.rint(Arrays.stream(demandKwh).sum() / maxKwh));
        arrayKwp = study.number("array_kwp", Range.POSITIVE, matchingKwp);
        trials = study.integer("trials", Range.between(1, 100_000), 1_000);
        noise = study.number("noise", Range.FRACTION, 0.05);
    }

    private static NavigableMap<Double, double[]> fromTable(YamlSection study) {
        study.refuse(List.of("panels", "tilt_deg"), "needs weather, in place of yields");
        YamlField list =
                study.optional("yields").orElseThrow(() -> study.problem("give yields for each tilt, or weather"));
        double ofKwp = study.number("yields_of_kwp", Range.POSITIVE, 1);
        var byTilt = new TreeMap<Double, double[]>();
        ToDoubleFunction<YamlSection> tiltOf = row -> row.required("tilt_deg").number(PvYieldModel.TILT);
        for (YamlSection row :
                list.uniqueItems(MAX_TILTS, item -> item.section().allow("tilt_deg, kwh"), tiltOf::applyAsDouble)) {
            double[] kwh = StudyFields.monthly(row.required("kwh"), Range.between(0, 744 * ofKwp));
            byTilt.put(tiltOf.applyAsDouble(row), times(kwh, month -> 1 / ofKwp));
        }
        return byTilt;
    }

    private static NavigableMap<Double, double[]> fromWeather(
            YamlSection study, StudyInputFiles inputFiles, long seed) {
        study.refuse(List.of("yields", "yields_of_kwp"), "says what weather says. Remove one of them.");
        var panels = new PvYieldModel(
                study.section("panels").allow(PvYieldModel.KEYS),
                StudyWeather.read(study.required("weather"), inputFiles, seed));
        if (!panels.canBeTilted()) {
            throw study.required("weather").problem("is for one tilt only. Use a file with horizontal irradiance.");
        }
        SearchAxis tilts = study.optional("tilt_deg")
                .map(field -> SearchAxis.read("", field, PvYieldModel.TILT))
                .orElse(SearchAxis.stepping("", 0, 60, 1));
        if (tilts.size() > MAX_TILTS) {
            throw study.required("tilt_deg").problem("has " + tilts.size() + " values, but the limit is " + MAX_TILTS);
        }
        var byTilt = new TreeMap<Double, double[]>();
        tilts.values().forEach(tilt -> byTilt.put(tilt, TypicalYear.monthlySums(panels.kwPerKwp(tilt))));
        return byTilt;
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        double best = bestTilt(demandKwh, month -> 1);
        Map<Double, Integer> wins = wins();
        List<NamedValues> tilts = kwhPerKwp.keySet().stream()
                .map(tilt -> figures(tilt).and("wins", wins.getOrDefault(tilt, 0)))
                .toList();
        List<NamedValues> ranked = tilts.stream()
                .sorted(Comparator.comparingDouble(row -> row.number("shortage_kwh")))
                .toList();
        String verdict = "Tilt " + ValueFormat.number(arrayKwp) + " kWp at " + Range.plain(best) + " degrees.";
        String title = "Wins in " + trials + " trials, with each month off by up to " + Range.plain(100 * noise) + " %";
        StudyResult result = new StudyResult(verdict, true, figures(best).and("array_kwp", arrayKwp))
                .withTable("tilts", "Tilts, least shortage first", ranked)
                .withChart("Shortage and surplus", LINES, tilts, "tilt_deg", "shortage_kwh", "surplus_kwh")
                .withChart(title, BARS, tilts, "tilt_deg", "wins");
        return MonthlyBalance.withMonths(result, "Months at the best tilt", demandKwh, generationKwh(best, month -> 1));
    }

    /** A dull month is dull at every tilt, so one draw serves them all. */
    private Map<Double, Integer> wins() {
        var random = new SplittableRandom(seed);
        var wins = new HashMap<Double, Integer>();
        for (int trial = 0; trial < trials; trial++) {
            double[] sun = random.doubles(StudyFields.MONTHS)
                    .map(draw -> 1 + noise * (2 * draw - 1))
                    .toArray();
            double[] demand = times(demandKwh, month -> 1 + noise * (2 * random.nextDouble() - 1));
            wins.merge(bestTilt(demand, month -> sun[month]), 1, Integer::sum);
        }
        return wins;
    }

    /** Of tilts that leave no shortage, the one that yields most. */
    private double bestTilt(double[] demand, IntToDoubleFunction sun) {
        return kwhPerKwp.keySet().stream()
                .map(tilt -> Map.entry(tilt, MonthlyBalance.of(demand, generationKwh(tilt, sun))))
                .min(Map.Entry.comparingByValue(Comparator.comparingDouble(MonthlyBalance::shortageKwh)
                        .thenComparingDouble(balance -> -balance.generationKwh())))
                .orElseThrow()
                .getKey();
    }

    private NamedValues figures(double tilt) {
        return NamedValues.of("tilt_deg", tilt)
                .and(MonthlyBalance.of(demandKwh, generationKwh(tilt, month -> 1))
                        .figures());
    }

    private double[] generationKwh(double tilt, IntToDoubleFunction sun) {
        return times(requireNonNull(kwhPerKwp.get(tilt)), month -> arrayKwp * sun.applyAsDouble(month));
    }

    private static double[] times(double[] months, IntToDoubleFunction factor) {
        return IntStream.range(0, months.length)
                .mapToDouble(month -> months[month] * factor.applyAsDouble(month))
                .toArray();
    }
}
