package org.jonaki.planner.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.answer.Wording;
import org.jonaki.planner.money.Finance;
import org.jonaki.planner.search.Axis;
import org.jonaki.planner.search.Score;
import org.jonaki.planner.search.Scored;
import org.jonaki.planner.search.Search;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Values;

/** Chooses sizes, the demand to contract for, and the battery's power in each hour, for the least cost in a year. */
public final class ContractStudy implements Question {
    /** Its middle is rest. Rest takes up a third of it, since a battery mostly should, and would else be hard to find. */
    private static final Axis WISH = Axis.stepping("wish", -1.5, 1.5, 0.005);

    private final List<Season> seasons;
    private final List<Equipment> sources;
    private final Axis contractKw;
    private final double maxExportKw;
    private final double basePerKwMonth;
    private final double interest;
    private final double depreciationRate;
    private final double networkCost;
    private final Search search;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Year(
            double[] values,
            List<Day> days,
            double running,
            double plant,
            double utility,
            double peakImportKw,
            Score score)
            implements Scored {}

    public ContractStudy(Section study) {
        study.allow("seasons", "sources", "utility", "network", "interest", "depreciation_rate", "search");
        seasons = Values.entries(study.required("seasons"), 4, Season::read);
        double days = seasons.stream().mapToDouble(Season::days).sum();
        if (Math.abs(days - 365.5) > 0.5) {
            throw study.required("seasons")
                    .problem("have " + Range.plain(days) + " days between them, but must make up a year");
        }
        sources = Values.entries(study.required("sources"), 12, Equipment::read);
        List<Equipment> batteries = sources.stream()
                .filter(source -> source.kind() == Equipment.Kind.BATTERY)
                .toList();
        if (batteries.size() > 1) {
            throw study.required("sources").problem("may have only one battery");
        }
        Section utility =
                study.required("utility").section().allow("contract_kw", "max_export_kw", "base_charge_per_kw_month");
        contractKw = Axis.sizes("contract", utility, "contract_kw");
        maxExportKw = utility.number("max_export_kw", Range.NOT_NEGATIVE, 0);
        basePerKwMonth = utility.number("base_charge_per_kw_month", Range.NOT_NEGATIVE, 0);
        interest = study.required("interest").number(Range.FRACTION);
        depreciationRate = study.number("depreciation_rate", Range.FRACTION, interest);
        networkCost = study.optional("network").stream()
                .flatMap(list ->
                        Values.entries(list, 100, (id, keys) -> yearly(keys.allow("capital", "life_years"))).stream())
                .mapToDouble(cost -> cost)
                .sum();
        var axes = new ArrayList<>(sources.stream().map(Equipment::ratedKw).toList());
        axes.add(contractKw);
        axes.addAll(Collections.nCopies(batteries.size() * seasons.size() * Values.DAY_H, WISH));
        search = Search.read(study, axes, Search.Way.DIFFERENTIAL_EVOLUTION, 1_000_000);
    }

    private double yearly(Section part) {
        return yearly(
                part.required("capital").number(Range.NOT_NEGATIVE),
                part.required("life_years").number(Values.YEARS));
    }

    /** Interest on the price, and what must be put by to buy it again. */
    private double yearly(double capital, double lifeYears) {
        return capital * (interest + Finance.sinkingFund(depreciationRate, lifeYears));
    }

    private Year year(double[] values) {
        var contract = new Day.Contract(values[sources.size()], maxExportKw);
        var days = new ArrayList<Day>();
        for (Season season : seasons) {
            int from = Math.min(values.length, sources.size() + 1 + days.size() * Values.DAY_H);
            double[] wishes = Arrays.copyOfRange(values, from, from + Values.DAY_H);
            Arrays.setAll(wishes, hour -> Math.copySign(Math.max(0, Math.abs(wishes[hour]) - 0.5), wishes[hour]));
            days.add(Day.run(season, sources, values, contract, wishes));
        }
        double peakImportKw = Math.max(
                0,
                days.stream()
                        .flatMapToDouble(day -> Arrays.stream(day.utilityKw()))
                        .max()
                        .orElseThrow());
        double running = sum(days, Day::runningCost);
        double plant = IntStream.range(0, sources.size())
                .mapToDouble(i -> yearly(
                        values[i] * sources.get(i).capitalPerKw(),
                        sources.get(i).lifeYears()))
                .sum();
        double utility = sum(days, Day::tradeCost) + Values.MONTHS * basePerKwMonth * peakImportKw;
        return new Year(
                values,
                days,
                running,
                plant,
                utility,
                peakImportKw,
                new Score(sum(days, Day::unservedKwh) / demandKwh(days), running + plant + networkCost + utility));
    }

    private static double demandKwh(List<Day> days) {
        return sum(days, day -> Arrays.stream(day.season().loadKw()).sum());
    }

    private static double sum(List<Day> days, ToDoubleFunction<Day> part) {
        return days.stream()
                .mapToDouble(day -> day.season().days() * part.applyAsDouble(day))
                .sum();
    }

    @Override
    public Answer answer(DoubleConsumer progress) {
        Search.Found<Year> found = search.run(this::year, progress);
        Year best = found.best();
        List<Axis> sizes = search.axes().subList(0, sources.size());
        boolean met = best.score.isWithinLimits();
        var parts = new ArrayList<Part>();
        parts.add(new Part.Facts(
                "costs",
                "Costs in a year",
                Figures.of("running", best.running)
                        .and("plant", best.plant)
                        .and("network", networkCost)
                        .and("utility", best.utility)));
        for (Day day : best.days) {
            List<Figures> hours = IntStream.range(0, Values.DAY_H)
                    .mapToObj(hour -> hour(day, hour))
                    .toList();
            String title = "A day in " + day.season().id();
            parts.add(new Part.Table("day_in_" + day.season().id(), title, hours));
            parts.add(new Part.Chart(
                    title,
                    Part.Chart.Style.BARS,
                    hours,
                    "hour",
                    hours.get(0).byName().keySet().stream().skip(2).toList()));
        }
        parts.add(found.facts());
        return new Answer(
                met
                        ? "Build " + Search.described(sizes, best.values) + ", and buy up to "
                                + Wording.number(best.peakImportKw) + " kW."
                        : "No design that was tried meets the load. The nearest is shown.",
                met,
                Search.named(sizes, best.values)
                        .and("peak_import_kw", best.peakImportKw)
                        .and("yearly_cost", best.score.cost())
                        .and("cost_per_kwh", best.score.cost() / demandKwh(best.days))
                        .and("unserved_kwh", sum(best.days, Day::unservedKwh)),
                parts);
    }

    private Figures hour(Day day, int hour) {
        return Figures.of("hour", hour)
                .and("load_kw", day.season().loadKw()[hour])
                .and(Search.named(search.axes().subList(0, sources.size()), day.sourceKw()[hour]))
                .and("utility_kw", day.utilityKw()[hour]);
    }
}
