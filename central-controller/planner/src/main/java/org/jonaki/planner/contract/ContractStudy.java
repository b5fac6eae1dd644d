package org.jonaki.planner.contract;

import static org.jonaki.chart.SvgChart.Style.BARS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.finance.ProjectFinance;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.search.DesignScore;
import org.jonaki.planner.search.DesignSearch;
import org.jonaki.planner.search.ScoredDesign;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;

/** Chooses sizes, the demand to contract for, and the battery's power in each hour, for the least cost in a year. */
public final class ContractStudy implements StudyCalculation {
    /** The middle third of it means idle. A battery is idle in most hours, which a search would otherwise seldom find. */
    private static final SearchAxis BATTERY_POWER = SearchAxis.stepping("battery", -1.5, 1.5, 0.005);

    private final List<ContractSeason> seasons;
    private final List<ContractSource> sources;
    private final SearchAxis contractKw;
    private final double maxExportKw;
    private final double basePerKwMonth;
    private final double interest;
    private final double depreciationRate;
    private final double networkCost;
    private final DesignSearch search;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Year(
            double[] values,
            List<TypicalDay> days,
            double running,
            double plant,
            double utility,
            double peakImportKw,
            DesignScore score)
            implements ScoredDesign {}

    public ContractStudy(YamlSection study) {
        study.allow("seasons, sources, utility, network, interest, depreciation_rate, search");
        seasons = StudyFields.entries(study.required("seasons"), 4, ContractSeason::read);
        double days = seasons.stream().mapToDouble(ContractSeason::days).sum();
        if (Math.abs(days - 365.5) > 0.5) {
            throw study.required("seasons")
                    .problem("have " + Range.plain(days) + " days between them, but must make up a year");
        }
        sources = StudyFields.entries(study.required("sources"), 12, ContractSource::read);
        List<ContractSource> batteries = sources.stream()
                .filter(source -> source.kind() == ContractSource.Kind.BATTERY)
                .toList();
        if (batteries.size() > 1) {
            throw study.required("sources").problem("may have only one battery");
        }
        YamlSection utility =
                study.required("utility").section().allow("contract_kw, max_export_kw, base_charge_per_kw_month");
        contractKw = SearchAxis.sizes("contract", utility, "contract_kw");
        maxExportKw = utility.number("max_export_kw", Range.NOT_NEGATIVE, 0);
        basePerKwMonth = utility.number("base_charge_per_kw_month", Range.NOT_NEGATIVE, 0);
        interest = study.required("interest").number(Range.FRACTION);
        depreciationRate = study.number("depreciation_rate", Range.FRACTION, interest);
        networkCost = study.optional("network").stream()
                .flatMap(list ->
                        StudyFields.entries(list, 100, (id, keys) -> yearly(keys.allow("capital, life_years")))
                                .stream())
                .mapToDouble(cost -> cost)
                .sum();
        var axes = new ArrayList<>(sources.stream().map(ContractSource::ratedKw).toList());
        axes.add(contractKw);
        axes.addAll(Collections.nCopies(batteries.size() * seasons.size() * StudyFields.DAY_H, BATTERY_POWER));
        search = DesignSearch.read(study, axes, DesignSearch.Method.DIFFERENTIAL_EVOLUTION, 1_000_000);
    }

    private double yearly(YamlSection part) {
        return yearly(
                part.required("capital").number(Range.NOT_NEGATIVE),
                part.required("life_years").number(StudyFields.YEARS));
    }

    /** Interest on the price, and what must be saved to buy it again. */
    private double yearly(double capital, double lifeYears) {
        return capital * (interest + ProjectFinance.sinkingFundFactor(depreciationRate, lifeYears));
    }

    private Year year(double[] values) {
        var contract = new TypicalDay.Contract(values[sources.size()], maxExportKw);
        var days = new ArrayList<TypicalDay>();
        for (ContractSeason season : seasons) {
            int from = Math.min(values.length, sources.size() + 1 + days.size() * StudyFields.DAY_H);
            double[] batterySchedule = Arrays.copyOfRange(values, from, from + StudyFields.DAY_H);
            Arrays.setAll(
                    batterySchedule,
                    hour -> Math.copySign(Math.max(0, Math.abs(batterySchedule[hour]) - 0.5), batterySchedule[hour]));
            days.add(TypicalDay.run(season, sources, values, contract, batterySchedule));
        }
        double peakImportKw = days.stream()
                .flatMapToDouble(day -> Arrays.stream(day.utilityKw()))
                .reduce(0, Math::max);
        double running = sum(days, TypicalDay::runningCost);
        IntToDoubleFunction yearlyOf = i ->
                yearly(values[i] * sources.get(i).capitalPerKw(), sources.get(i).lifeYears());
        double plant = IntStream.range(0, sources.size()).mapToDouble(yearlyOf).sum();
        double utility = sum(days, TypicalDay::tradeCost) + StudyFields.MONTHS * basePerKwMonth * peakImportKw;
        double unservedShare = sum(days, TypicalDay::unservedKwh) / demandKwh(days);
        var score = new DesignScore(unservedShare, running + plant + networkCost + utility);
        return new Year(values, days, running, plant, utility, peakImportKw, score);
    }

    private static double demandKwh(List<TypicalDay> days) {
        return sum(days, day -> Arrays.stream(day.season().loadKw()).sum());
    }

    private static double sum(List<TypicalDay> days, ToDoubleFunction<TypicalDay> part) {
        return days.stream()
                .mapToDouble(day -> day.season().days() * part.applyAsDouble(day))
                .sum();
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        DesignSearch.Result<Year> found = search.run(this::year, progress);
        Year best = found.best();
        List<SearchAxis> sizes = search.axes().subList(0, sources.size());
        boolean withinLimits = best.score.isWithinLimits();
        String verdict = withinLimits
                ? "Build " + DesignSearch.describe(sizes, best.values) + ", and buy up to "
                        + ValueFormat.number(best.peakImportKw) + " kW."
                : "No design that was tried meets the load. The nearest is shown.";
        NamedValues figures = DesignSearch.namedValues(sizes, best.values)
                .and("peak_import_kw", best.peakImportKw)
                .and("yearly_cost", best.score.cost())
                .and("cost_per_kwh", best.score.cost() / demandKwh(best.days))
                .and("unserved_kwh", sum(best.days, TypicalDay::unservedKwh));
        NamedValues costs = NamedValues.of("running", best.running)
                .and("plant", best.plant)
                .and("network", networkCost)
                .and("utility", best.utility);
        var result = new StudyResult(verdict, withinLimits, figures).withFigures("costs", "Costs in a year", costs);
        for (TypicalDay day : best.days) {
            List<NamedValues> hours = NamedValues.rows(StudyFields.DAY_H, hour -> hour(day, hour));
            String season = day.season().id();
            result = result.withTable("day_in_" + season, "A day in " + season, hours)
                    .withTableChart(BARS, "hour", hours.get(0).namesAfter(2));
        }
        return result.with(found.keyFigures());
    }

    private NamedValues hour(TypicalDay day, int hour) {
        return NamedValues.of("hour", hour)
                .and("load_kw", day.season().loadKw()[hour])
                .and(DesignSearch.namedValues(search.axes().subList(0, sources.size()), day.sourceKw()[hour]))
                .and("utility_kw", day.utilityKw()[hour]);
    }
}
