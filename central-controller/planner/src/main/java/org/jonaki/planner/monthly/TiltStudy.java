package org.jonaki.planner.monthly;

import static java.util.Objects.requireNonNull;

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
import java.util.stream.IntStream;
import org.jonaki.input.Entries;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.answer.Wording;
import org.jonaki.planner.resource.Calendar;
import org.jonaki.planner.resource.Climate;
import org.jonaki.planner.resource.Panels;
import org.jonaki.planner.search.Axis;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Shelf;
import org.jonaki.planner.study.Values;

/** The tilt at which an array leaves the least of the monthly demand unserved, which is seldom the one that yields most. */
public final class TiltStudy implements Question {
    private static final int MAX_TILTS = 181;

    private final double[] demandKwh;
    private final NavigableMap<Double, double[]> kwhPerKwp;
    private final double arrayKwp;
    private final int trials;
    private final double noise;
    private final long seed;

    public TiltStudy(Section study, Shelf shelf) {
        study.allow(
                "demand_kwh",
                "array_kwp",
                "yields",
                "yields_of_kwp",
                "weather",
                "panels",
                "tilt_deg",
                "trials",
                "noise");
        seed = Values.seed(study);
        demandKwh = Balance.demand(study);
        kwhPerKwp = study.optional("weather").isPresent() ? fromWeather(study, shelf, seed) : fromTable(study);
        double mostKwh = kwhPerKwp.values().stream()
                .mapToDouble(months -> Arrays.stream(months).sum())
                .max()
                .orElse(0);
        if (mostKwh == 0) {
            throw study.problem("the array yields nothing at any tilt");
        }
        arrayKwp = study.number(
                "array_kwp",
                Range.POSITIVE,
                Math.max(1, Math.rint(Arrays.stream(demandKwh).sum() / mostKwh)));
        trials = study.integer("trials", Range.between(1, 100_000), 1_000);
        noise = study.number("noise", Range.FRACTION, 0.05);
    }

    private static NavigableMap<Double, double[]> fromTable(Section study) {
        study.refuse(List.of("panels", "tilt_deg"), "needs weather, in place of yields");
        Field list = study.optional("yields").orElseThrow(() -> study.problem("give yields for each tilt, or weather"));
        double ofKwp = study.number("yields_of_kwp", Range.POSITIVE, 1);
        var byTilt = new TreeMap<Double, double[]>();
        Entries.read(
                        list,
                        MAX_TILTS,
                        item -> item.section().allow("tilt_deg", "kwh"),
                        row -> row.required("tilt_deg").number(Panels.TILT))
                .forEach(row -> byTilt.put(
                        row.required("tilt_deg").number(Panels.TILT),
                        times(Values.monthly(row.required("kwh"), Range.between(0, 744 * ofKwp)), month -> 1 / ofKwp)));
        return byTilt;
    }

    private static NavigableMap<Double, double[]> fromWeather(Section study, Shelf shelf, long seed) {
        study.refuse(List.of("yields", "yields_of_kwp"), "says what weather says. Remove one of them.");
        var panels = new Panels(
                study.section("panels").allow(Panels.KEYS.toArray(String[]::new)),
                Climate.read(study.required("weather"), shelf, seed));
        if (!panels.canBeTilted()) {
            throw study.required("weather").problem("is for one tilt only. Use a file with horizontal irradiance.");
        }
        Axis tilts = study.optional("tilt_deg")
                .map(field -> Axis.read("", field, Panels.TILT))
                .orElse(Axis.stepping("", 0, 60, 1));
        if (tilts.size() > MAX_TILTS) {
            throw study.required("tilt_deg").problem("has " + tilts.size() + " values, but the limit is " + MAX_TILTS);
        }
        var byTilt = new TreeMap<Double, double[]>();
        tilts.values().forEach(tilt -> byTilt.put(tilt, Calendar.monthlySums(panels.kwPerKwp(tilt))));
        return byTilt;
    }

    @Override
    public Answer answer(DoubleConsumer progress) {
        double best = bestTilt(demandKwh, month -> 1);
        Map<Double, Integer> wins = wins();
        List<Figures> tilts = kwhPerKwp.keySet().stream()
                .map(tilt -> figures(tilt).and("wins", wins.getOrDefault(tilt, 0)))
                .toList();
        List<Figures> months = Balance.months(demandKwh, generationKwh(best, month -> 1));
        return new Answer(
                "Tilt " + Wording.number(arrayKwp) + " kWp at " + Range.plain(best) + " degrees.",
                true,
                figures(best).and("array_kwp", arrayKwp),
                new Part.Table(
                        "tilts",
                        "Tilts, least shortage first",
                        tilts.stream()
                                .sorted(Comparator.comparingDouble(row -> row.number("shortage_kwh")))
                                .toList()),
                Part.Chart.of(
                        "Shortage and surplus",
                        Part.Chart.Style.LINES,
                        tilts,
                        "tilt_deg",
                        "shortage_kwh",
                        "surplus_kwh"),
                Part.Chart.of(
                        "Wins in " + trials + " trials, with each month off by up to " + Range.plain(100 * noise)
                                + " %",
                        Part.Chart.Style.BARS,
                        tilts,
                        "tilt_deg",
                        "wins"),
                new Part.Table("months", "Months at the best tilt", months),
                Part.Chart.of(
                        "Months at the best tilt",
                        Part.Chart.Style.LINES,
                        months,
                        "month",
                        "generation_kwh",
                        "demand_kwh"));
    }

    /** A dull month is dull at every tilt, so one draw serves them all. */
    private Map<Double, Integer> wins() {
        var chance = new SplittableRandom(seed);
        var wins = new HashMap<Double, Integer>();
        for (int trial = 0; trial < trials; trial++) {
            double[] sun = chance.doubles(Values.MONTHS)
                    .map(draw -> 1 + noise * (2 * draw - 1))
                    .toArray();
            double[] demand = times(demandKwh, month -> 1 + noise * (2 * chance.nextDouble() - 1));
            wins.merge(bestTilt(demand, month -> sun[month]), 1, Integer::sum);
        }
        return wins;
    }

    /** Of tilts that leave no shortage, the one that yields most. */
    private double bestTilt(double[] demand, IntToDoubleFunction sun) {
        return kwhPerKwp.keySet().stream()
                .map(tilt -> Map.entry(tilt, Balance.of(demand, generationKwh(tilt, sun))))
                .min(Map.Entry.comparingByValue(Comparator.comparingDouble(Balance::shortageKwh)
                        .thenComparingDouble(balance -> -balance.generationKwh())))
                .orElseThrow()
                .getKey();
    }

    private Figures figures(double tilt) {
        return Figures.of("tilt_deg", tilt)
                .and(Balance.of(demandKwh, generationKwh(tilt, month -> 1)).figures());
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
