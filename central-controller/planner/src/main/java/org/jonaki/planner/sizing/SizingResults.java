package org.jonaki.planner.sizing;

import static org.jonaki.chart.SvgChart.Style.BARS;
import static org.jonaki.chart.SvgChart.Style.DOTS;
import static org.jonaki.chart.SvgChart.Style.LINES;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.optimizer.backtest.StepFlows;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.search.DesignSearch;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyFields;

/** Builds a sizing study's tables, charts and notes from its ranked designs. */
record SizingResults(SizingModel sizing, DesignSearch.Result<SizingModel.Ranked> found, DesignAppraisal best) {
    private static final int RANKED = 50;
    private static final int WEEK_H = 7 * StudyFields.DAY_H;

    StudyResult result() {
        boolean withinLimits = found.best().score().isWithinLimits();
        List<NamedValues> designs = found.top(Integer.MAX_VALUE, design -> headline(design.appraisal())).stream()
                .distinct()
                .toList();
        List<NamedValues> costs = best.componentCosts().stream()
                .filter(componentCost -> !componentCost.equals(ComponentCost.withoutReplacement("project", 0, 0, 0)))
                .map(this::cost)
                .toList();

        String verdict = withinLimits
                ? "Build " + DesignSearch.describe(sizing.sizes(), best.design().sizes()) + "."
                : "No design keeps to the limits. The nearest breaks "
                        + String.join(" and ", found.best().violatedLimits()) + ".";
        List<NamedValues> ranked = designs.subList(0, Math.min(RANKED, designs.size()));
        String designsTitle = "The best designs: a lower price today, or over the years";
        String weekTitle = "The week with the least renewable power against its load";
        String[] powers = {"renewable_kw", "genset_kw", "grid_kw", "load_kw", "battery_kw"};
        List<StepFlows> hours = sizing.hoursOf(best.design());
        return new StudyResult(verdict, withinLimits, headline(best))
                .withTable("designs", withinLimits ? "Designs, cheapest first" : "The nearest designs", ranked)
                .withChart(designsTitle, DOTS, designs, "capital", "net_present_cost")
                .withTable("costs", "Present costs", costs)
                .withTableChart(BARS, "part", "capital", "replacement", "upkeep", "energy", "salvage")
                .withFigures("year", "A year", year())
                .withFigures("emissions", "Emissions in a year", emissions())
                .withTable("months", "A mean day of each month", months(hours))
                .withTableChart(BARS, "month", "renewable_kwh", "genset_kwh", "import_kwh", "unserved_kwh")
                .withChart(weekTitle, LINES, hardestWeek(hours), "day", powers)
                .with(found.keyFigures())
                .with(largestSizeNotes())
                .with(unservedLoadNotes());
    }

    /** That limit is 0 unless the study says otherwise, which is easily missed. */
    private List<ResultPart.Note> unservedLoadNotes() {
        String advice = " % of the demand unserved. Offer larger sources, or raise limits.max_unserved_share.";
        String percent = String.format(Locale.ROOT, "%.2f", 100 * best.year().unservedKwh() / best.demandKwh());
        boolean violated = found.best().violatedLimits().contains("max_unserved_share");
        return violated ? List.of(new ResultPart.Note("It leaves " + percent + advice)) : List.of();
    }

    private NamedValues headline(DesignAppraisal design) {
        DispatchSettings dispatch = design.design().site().dispatch();
        String setPoint =
                dispatch.strategy() == Strategy.CYCLE_CHARGING ? " to " + Range.plain(dispatch.cycleChargingSoc()) : "";
        return DesignSearch.namedValues(sizing.sizes(), design.design().sizes())
                .and("strategy", dispatch.strategy().word() + setPoint)
                .and("net_present_cost", design.netPresentCost())
                .and("cost_per_kwh", design.costPerKwh())
                .and("capital", design.capital())
                .and("renewable_share", design.renewableShare())
                .and("fuel_l", design.fuelL())
                .and("unserved_kwh", design.year().unservedKwh());
    }

    private NamedValues cost(ComponentCost componentCost) {
        ComponentCost.Present cost = best.finance().presentCost(componentCost);
        return NamedValues.of("part", componentCost.part())
                .and("life_years", componentCost.replacement() > 0 ? componentCost.lifeYears() : Double.NaN)
                .and("capital", cost.capital())
                .and("replacement", cost.replacement())
                .and("upkeep", cost.upkeep())
                .and("energy", cost.energy())
                .and("salvage", cost.salvage())
                .and("total", cost.total());
    }

    private NamedValues year() {
        PlantUsage year = best.year();
        return NamedValues.of("demand_kwh", best.demandKwh())
                .and("peak_load_kw", sizing.series().peakLoadKw())
                .and("unserved_share", year.unservedKwh() / best.demandKwh())
                .and("unserved_hours", year.unservedHours())
                .and("genset_kwh", year.gensetTotal(PlantUsage.GensetUsage::kwh))
                .and("genset_hours", year.gensetTotal(PlantUsage.GensetUsage::hours))
                .and("starts", year.gensetTotal(PlantUsage.GensetUsage::starts))
                .and("charged_kwh", year.chargedKwh())
                .and("discharged_kwh", year.dischargedKwh())
                .and("import_kwh", year.importKwh())
                .and("export_kwh", year.exportKwh())
                .and("spilled_kwh", year.spilledKwh());
    }

    private NamedValues emissions() {
        return Stream.of(Pollutant.values())
                .map(one -> NamedValues.of(Spelling.word(one) + "_kg", best.emittedKg(one)))
                .reduce(NamedValues.NONE, NamedValues::and);
    }

    private List<NamedValues> months(List<StepFlows> hours) {
        ZoneId zone = best.design().site().timezone();
        var byMonth = new TreeMap<Integer, List<StepFlows>>();
        for (StepFlows hour : hours) {
            int month = sizing.series().time(hour.row()).atZone(zone).getMonthValue() - 1;
            byMonth.computeIfAbsent(month, key -> new ArrayList<>()).add(hour);
        }
        var rows = new ArrayList<NamedValues>();
        byMonth.forEach((month, own) -> rows.add(NamedValues.of("month", ValueFormat.month(month))
                .and("load_kwh", daily(own, StepFlows::loadKw))
                .and("renewable_kwh", daily(own, hour -> Math.max(0, hour.renewableKw() - hour.spilledKw())))
                .and("genset_kwh", daily(own, StepFlows::gensetKw))
                .and("import_kwh", daily(own, hour -> Math.max(0, hour.gridKw())))
                .and("unserved_kwh", daily(own, StepFlows::unservedKw))
                .and("spilled_kwh", daily(own, StepFlows::spilledKw))));
        return rows;
    }

    private static double daily(List<StepFlows> hours, ToDoubleFunction<StepFlows> kw) {
        return hours.stream().mapToDouble(kw).average().orElse(0) * StudyFields.DAY_H;
    }

    private static List<NamedValues> hardestWeek(List<StepFlows> hours) {
        int length = Math.min(WEEK_H, hours.size());
        List<StepFlows> week = IntStream.iterate(
                        0, from -> from + length <= hours.size(), from -> from + StudyFields.DAY_H)
                .mapToObj(from -> hours.subList(from, from + length))
                .max(Comparator.comparingDouble(some -> daily(some, hour -> hour.loadKw() - hour.renewableKw())))
                .orElseThrow();
        return week.stream()
                .map(hour -> NamedValues.of("day", (double) hour.row() / StudyFields.DAY_H + 1)
                        .and("load_kw", hour.loadKw())
                        .and("renewable_kw", hour.renewableKw())
                        .and("genset_kw", hour.gensetKw())
                        .and("grid_kw", hour.gridKw())
                        .and("battery_kw", hour.batteryKw()))
                .toList();
    }

    /** A best size at the end of its list may only be the best that was offered. */
    private List<ResultPart.Note> largestSizeNotes() {
        List<SearchAxis> axes = sizing.sizes();
        return IntStream.range(0, axes.size())
                .filter(i -> axes.get(i).size() > 2
                        && best.design().sizes()[i] == axes.get(i).largest())
                .mapToObj(i -> new ResultPart.Note("The largest size of "
                        + ValueFormat.name(axes.get(i).name()) + " was chosen. A larger one may be better."))
                .toList();
    }
}
