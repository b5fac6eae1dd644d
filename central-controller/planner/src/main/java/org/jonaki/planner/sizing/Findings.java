package org.jonaki.planner.sizing;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.Flow;
import org.jonaki.optimizer.backtest.Usage;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.answer.Wording;
import org.jonaki.planner.money.Outlay;
import org.jonaki.planner.money.PresentCost;
import org.jonaki.planner.search.Axis;
import org.jonaki.planner.search.Search;
import org.jonaki.planner.study.Values;

/** Says what a sizing study found. */
final class Findings {
    private static final int RANKED = 50;
    private static final int WEEK_H = 7 * Values.DAY_H;

    private final Sizing sizing;
    private final Search.Found<Sizing.Ranked> found;
    private final Appraisal best;

    Findings(Sizing sizing, Search.Found<Sizing.Ranked> found) {
        this.sizing = sizing;
        this.found = found;
        this.best = found.best().appraisal();
    }

    Answer answer() {
        boolean met = found.best().score().isWithinLimits();
        List<Figures> designs = found.alike(Integer.MAX_VALUE)
                .map(design -> headline(design.appraisal()))
                .distinct()
                .toList();
        List<Figures> costs = best.outlays().stream()
                .filter(outlay -> !outlay.equals(Outlay.lasting("project", 0, 0, 0)))
                .map(this::cost)
                .toList();

        return new Answer(
                        met
                                ? "Build " + Search.described(sizing.sizes(), sizes(best)) + "."
                                : "No design keeps to the limits. The nearest breaks "
                                        + String.join(" and ", found.best().broken()) + ".",
                        met,
                        headline(best),
                        new Part.Table(
                                "designs",
                                met ? "Designs, cheapest first" : "The nearest designs",
                                designs.subList(0, Math.min(RANKED, designs.size()))),
                        new Part.Chart(
                                "The best designs: a lower price today, or over the years",
                                Part.Chart.Style.DOTS,
                                designs,
                                "capital",
                                List.of("net_present_cost")),
                        new Part.Table("costs", "Present costs", costs),
                        Part.Chart.of(
                                "Present costs",
                                Part.Chart.Style.BARS,
                                costs,
                                "part",
                                "capital",
                                "replacement",
                                "upkeep",
                                "energy",
                                "salvage"),
                        new Part.Facts("year", "A year", year()),
                        new Part.Facts("emissions", "Emissions in a year", emissions()))
                .with(seasons())
                .with(List.of(found.facts()))
                .with(edges())
                .with(shortfall());
    }

    /** That limit is 0 unless the study says otherwise, which is easily missed. */
    private List<Part.Note> shortfall() {
        return found.best().broken().contains("max_unserved_share")
                ? List.of(new Part.Note(String.format(
                        Locale.ROOT,
                        "It leaves %.2f %% of the demand unserved. Offer larger sources, or raise limits.max_unserved_share.",
                        100 * best.year().unservedKwh() / best.demandKwh())))
                : List.of();
    }

    private List<Part> seasons() {
        List<Flow> hours = sizing.hoursOf(best.design());
        List<Figures> months = months(hours);
        return List.of(
                new Part.Table("months", "A mean day of each month", months),
                Part.Chart.of(
                        "A mean day of each month",
                        Part.Chart.Style.BARS,
                        months,
                        "month",
                        "renewable_kwh",
                        "genset_kwh",
                        "import_kwh",
                        "unserved_kwh"),
                Part.Chart.of(
                        "The week with the least renewable power against its load",
                        Part.Chart.Style.LINES,
                        hardestWeek(hours),
                        "day",
                        "renewable_kw",
                        "genset_kw",
                        "grid_kw",
                        "load_kw",
                        "battery_kw"));
    }

    private static double[] sizes(Appraisal design) {
        return design.design().sizes().stream().mapToDouble(size -> size).toArray();
    }

    private Figures headline(Appraisal design) {
        DispatchSettings dispatch = design.design().site().dispatch();
        String setPoint =
                dispatch.strategy() == Strategy.CYCLE_CHARGING ? " to " + Range.plain(dispatch.cycleChargingSoc()) : "";
        return Search.named(sizing.sizes(), sizes(design))
                .and("strategy", dispatch.strategy().word() + setPoint)
                .and("net_present_cost", design.netPresentCost())
                .and("cost_per_kwh", design.costPerKwh())
                .and("capital", design.capital())
                .and("renewable_share", design.renewableShare())
                .and("fuel_l", design.fuelL())
                .and("unserved_kwh", design.year().unservedKwh());
    }

    private Figures cost(Outlay outlay) {
        PresentCost cost = best.finance().present(outlay);
        return Figures.of("part", outlay.part())
                .and("life_years", outlay.replacement() > 0 ? outlay.lifeYears() : Double.NaN)
                .and("capital", cost.capital())
                .and("replacement", cost.replacement())
                .and("upkeep", cost.upkeep())
                .and("energy", cost.energy())
                .and("salvage", cost.salvage())
                .and("total", cost.total());
    }

    private Figures year() {
        Usage year = best.year();
        return Figures.of("demand_kwh", best.demandKwh())
                .and("peak_load_kw", sizing.series().peakLoadKw())
                .and("unserved_share", year.unservedKwh() / best.demandKwh())
                .and("unserved_hours", year.unservedHours())
                .and(
                        "genset_kwh",
                        year.gensets().stream().mapToDouble(Usage.Running::kwh).sum())
                .and(
                        "genset_hours",
                        year.gensets().stream()
                                .mapToDouble(Usage.Running::hours)
                                .sum())
                .and(
                        "starts",
                        year.gensets().stream()
                                .mapToDouble(Usage.Running::starts)
                                .sum())
                .and("charged_kwh", year.chargedKwh())
                .and("discharged_kwh", year.dischargedKwh())
                .and("import_kwh", year.importKwh())
                .and("export_kwh", year.exportKwh())
                .and("spilled_kwh", year.spilledKwh());
    }

    private Figures emissions() {
        return Stream.of(Pollutant.values())
                .map(one -> Figures.of(Spelling.word(one) + "_kg", best.emittedKg(one)))
                .reduce(Figures.NONE, Figures::and);
    }

    private List<Figures> months(List<Flow> hours) {
        ZoneId zone = best.design().site().timezone();
        Map<Integer, List<Flow>> byMonth = hours.stream()
                .collect(Collectors.groupingBy(
                        hour -> sizing.series().time(hour.row()).atZone(zone).getMonthValue() - 1,
                        TreeMap::new,
                        Collectors.toList()));
        return byMonth.entrySet().stream()
                .map(month -> Figures.of("month", Wording.month(month.getKey()))
                        .and("load_kwh", daily(month.getValue(), Flow::loadKw))
                        .and(
                                "renewable_kwh",
                                daily(month.getValue(), hour -> Math.max(0, hour.renewableKw() - hour.spilledKw())))
                        .and("genset_kwh", daily(month.getValue(), Flow::gensetKw))
                        .and("import_kwh", daily(month.getValue(), hour -> Math.max(0, hour.gridKw())))
                        .and("unserved_kwh", daily(month.getValue(), Flow::unservedKw))
                        .and("spilled_kwh", daily(month.getValue(), Flow::spilledKw)))
                .toList();
    }

    private static double daily(List<Flow> hours, ToDoubleFunction<Flow> kw) {
        return hours.stream().mapToDouble(kw).average().orElse(0) * Values.DAY_H;
    }

    private static List<Figures> hardestWeek(List<Flow> hours) {
        int length = Math.min(WEEK_H, hours.size());
        List<Flow> week = IntStream.iterate(0, from -> from + length <= hours.size(), from -> from + Values.DAY_H)
                .mapToObj(from -> hours.subList(from, from + length))
                .max(Comparator.comparingDouble(some -> daily(some, hour -> hour.loadKw() - hour.renewableKw())))
                .orElseThrow();
        return week.stream()
                .map(hour -> Figures.of("day", (double) hour.row() / Values.DAY_H + 1)
                        .and("load_kw", hour.loadKw())
                        .and("renewable_kw", hour.renewableKw())
                        .and("genset_kw", hour.gensetKw())
                        .and("grid_kw", hour.gridKw())
                        .and("battery_kw", hour.batteryKw()))
                .toList();
    }

    /** A best size at the end of its list may only be the best that was offered. */
    private List<Part.Note> edges() {
        List<Axis> axes = sizing.sizes();
        return IntStream.range(0, axes.size())
                .filter(i -> axes.get(i).size() > 2
                        && best.design().sizes().get(i) == axes.get(i).largest())
                .mapToObj(i -> new Part.Note("The largest size of "
                        + Wording.name(axes.get(i).name()) + " was chosen. A larger one may be better."))
                .toList();
    }
}
