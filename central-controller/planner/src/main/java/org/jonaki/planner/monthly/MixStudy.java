package org.jonaki.planner.monthly;

import static org.jonaki.chart.SvgChart.Style.BARS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.finance.ProjectFinance;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.search.DesignScore;
import org.jonaki.planner.search.DesignSearch;
import org.jonaki.planner.search.ScoredDesign;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;

/** The mix of generators with the least cost of energy, for a steady load in each month. They run in the order listed. */
public final class MixStudy implements StudyCalculation {
    private static final String KEYS = """
            load_kw, heat_kw, sources, economics, network, grid, reserve_share, max_unserved_share, search""";
    private static final int RANKED = 50;

    private final double[] loadKw;
    private final double heatKwh;
    private final List<MixGenerator> generators;
    private final ProjectFinance finance;
    private final double subsidy;
    private final double overheadShare;
    private final double networkCapital;
    private final Exchange exchange;
    private final double reserveShare;
    private final double maxUnservedShare;
    private final DesignSearch search;

    /** With the grid, up to a share of the peak load either way. Nothing is imported unless it has a price. */
    private record Exchange(double share, double exportPrice, Optional<Double> importPrice) {

        static Exchange read(YamlSection grid) {
            grid.allow("exchange_share, export_price, import_price");
            return new Exchange(
                    grid.number(
                            "exchange_share", Range.between(0, 0.5), grid.keys().isEmpty() ? 0 : 0.1),
                    grid.number("export_price", Range.NOT_NEGATIVE, 0),
                    grid.optional("import_price").map(field -> field.number(Range.NOT_NEGATIVE)));
        }
    }

    /** A year's energy, with {@code kwh} by generator. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Energy(double[] kwh, double exportKwh, double importKwh, double unservedKwh) {

        double generatedKwh() {
            return Arrays.stream(kwh).sum();
        }

        double servedKwh() {
            return generatedKwh() + importKwh - exportKwh;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Mix(double[] sizes, Energy energy, double yearlyCost, DesignScore score) implements ScoredDesign {}

    public MixStudy(YamlSection study) {
        study.allow(KEYS);
        loadKw = StudyFields.monthly(study.required("load_kw"), Range.POSITIVE);
        heatKwh = yearKwh(StudyFields.monthly(study, "heat_kw", Range.NOT_NEGATIVE, 0));
        generators = StudyFields.entries(study.required("sources"), 12, MixGenerator::read);
        boolean stated = generators.get(0).statedKwh().isPresent();
        if (generators.stream()
                .anyMatch(one -> one.statedKwh().isPresent() != stated
                        || (stated && one.ratedKw().size() > 1))) {
            throw study.required("sources")
                    .problem("must all have yearly_kwh and one size each, or none have yearly_kwh");
        }
        YamlSection economics = study.required("economics").section().alsoAllowing("subsidy", "overhead_share");
        finance = ProjectFinance.read(economics);
        subsidy = economics.number("subsidy", Range.FRACTION, 0);
        overheadShare = economics.number("overhead_share", Range.between(0, 10), 0);
        YamlSection network = study.section("network").allow("transformers, length_km, cost_per_km");
        networkCapital = network.number("transformers", Range.NOT_NEGATIVE, 0)
                + network.number("length_km", Range.between(0, 1e5), 0)
                        * network.number("cost_per_km", Range.NOT_NEGATIVE, 0);
        exchange = Exchange.read(study.section("grid"));
        reserveShare = study.number("reserve_share", Range.between(0, 0.49), 0);
        maxUnservedShare = study.number("max_unserved_share", Range.FRACTION, 0);
        List<SearchAxis> axes = generators.stream().map(MixGenerator::ratedKw).toList();
        search = DesignSearch.read(study, axes, DesignSearch.Method.DIFFERENTIAL_EVOLUTION, 5_000_000);
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        DesignSearch.Result<Mix> found = search.run(this::mix, progress);
        Mix best = found.best();
        boolean withinLimits = best.score.isWithinLimits();
        List<NamedValues> costs = NamedValues.rows(generators.size(), i -> costs(i, best.sizes, best.energy));
        String verdict = withinLimits
                ? "Build " + DesignSearch.describe(search.axes(), best.sizes) + "."
                : "No mix meets the load, the heat and the reserve. The nearest is shown.";
        NamedValues year = NamedValues.of("network_cost", networkCapital / finance.annuityFactor())
                .and("grid_cost", gridCost(best.energy))
                .and("generated_kwh", best.energy.generatedKwh())
                .and("served_kwh", best.energy.servedKwh())
                .and("export_kwh", best.energy.exportKwh)
                .and("import_kwh", best.energy.importKwh)
                .and("unserved_kwh", best.energy.unservedKwh);
        return new StudyResult(verdict, withinLimits, figures(best))
                .withTable("designs", "Mixes, cheapest first", found.top(RANKED, this::figures))
                .withTable("costs", "Costs in a year", costs)
                .withTableChart(BARS, "source", "capital", "replacement", "upkeep", "fuel", "overhead")
                .withFigures("year", "A year", year)
                .with(found.keyFigures());
    }

    private Mix mix(double[] sizes) {
        Energy energy = generators.get(0).statedKwh().isPresent() ? stated() : dispatched(sizes);
        double cost = networkCapital / finance.annuityFactor() + gridCost(energy);
        double firmKw = 0;
        double madeHeatKwh = 0;
        for (int i = 0; i < sizes.length; i++) {
            ComponentCost.Present present = present(i, sizes, energy);
            cost += (present.total() + overheadShare * present.capital()) / finance.annuityFactor();
            firmKw += sizes[i] * generators.get(i).firmShare();
            madeHeatKwh += energy.kwh[i] * generators.get(i).heatPerKwh();
        }
        double neededKw = reserveShare == 0 ? 0 : peakKw() / (1 - exchange.share - reserveShare);
        double violation = Math.max(0, energy.unservedKwh / yearKwh(loadKw) - maxUnservedShare)
                + shortfallShare(firmKw, neededKw)
                + shortfallShare(madeHeatKwh, heatKwh);
        return new Mix(sizes, energy, cost, new DesignScore(violation, cost / energy.generatedKwh()));
    }

    private static double shortfallShare(double has, double needs) {
        return has < needs ? 1 - has / needs : 0;
    }

    private Energy dispatched(double[] sizes) {
        var kwh = new double[sizes.length];
        double exchangeKw = exchange.share * peakKw();
        double exportKwh = 0;
        double importKwh = 0;
        double unservedKwh = 0;
        for (int month = 0; month < StudyFields.MONTHS; month++) {
            int hours = StudyFields.hoursIn(month);
            double deficitKw = loadKw[month];
            for (int i = 0; i < sizes.length; i++) {
                double kw = Math.min(
                        sizes[i] * generators.get(i).availability()[month],
                        deficitKw + (exchange.exportPrice > 0 ? exchangeKw : 0));
                kwh[i] += kw * hours;
                deficitKw -= kw;
            }
            double importKw = exchange.importPrice.isPresent() ? Math.max(0, Math.min(deficitKw, exchangeKw)) : 0;
            exportKwh += Math.max(0, -deficitKw) * hours;
            importKwh += importKw * hours;
            unservedKwh += Math.max(0, deficitKw - importKw) * hours;
        }
        return new Energy(kwh, exportKwh, importKwh, unservedKwh);
    }

    private Energy stated() {
        double[] kwh = generators.stream()
                .mapToDouble(one -> one.statedKwh().orElseThrow())
                .toArray();
        double spareKwh = Arrays.stream(kwh).sum() - yearKwh(loadKw);
        return new Energy(kwh, Math.max(0, spareKwh), 0, Math.max(0, -spareKwh));
    }

    private double gridCost(Energy energy) {
        return energy.importKwh * exchange.importPrice.orElse(0.0) - energy.exportKwh * exchange.exportPrice;
    }

    private ComponentCost.Present present(int index, double[] sizes, Energy energy) {
        return finance.presentCost(generators.get(index).componentCost(sizes[index], energy.kwh[index], 1 - subsidy));
    }

    private NamedValues costs(int index, double[] sizes, Energy energy) {
        ComponentCost.Present cost = present(index, sizes, energy);
        double recovery = 1 / finance.annuityFactor();
        return NamedValues.of("source", generators.get(index).id())
                .and("capital", cost.capital() * recovery)
                .and("replacement", (cost.replacement() + cost.salvage()) * recovery)
                .and("upkeep", cost.upkeep() * recovery)
                .and("fuel", cost.energy() * recovery)
                .and("overhead", overheadShare * cost.capital() * recovery)
                .and("electric_kwh", energy.kwh[index])
                .and("heat_kwh", energy.kwh[index] * generators.get(index).heatPerKwh());
    }

    private NamedValues figures(Mix mix) {
        return DesignSearch.namedValues(search.axes(), mix.sizes)
                .and("yearly_cost", mix.yearlyCost)
                .and("cost_per_generated_kwh", mix.score.cost())
                .and("cost_per_kwh", mix.yearlyCost / mix.energy.servedKwh());
    }

    private double peakKw() {
        return Arrays.stream(loadKw).max().orElseThrow();
    }

    private static double yearKwh(double[] monthlyKw) {
        return IntStream.range(0, StudyFields.MONTHS)
                .mapToDouble(month -> monthlyKw[month] * StudyFields.hoursIn(month))
                .sum();
    }
}
