package org.jonaki.planner.network;

import static org.jonaki.chart.SvgChart.Style.LINES;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.Chp;
import org.jonaki.planner.finance.ProjectFinance;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.search.DesignScore;
import org.jonaki.planner.search.DesignSearch;
import org.jonaki.planner.search.ScoredDesign;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;
import org.jonaki.planner.study.StudyInputFiles;

/** Sizes combined heat and power at some buses for the highest net present value, within the network's limits. */
public final class ChpStudy implements StudyCalculation {
    private static final int MAX_SITES = 10;
    private static final int RANKED = 20;

    private final BusNetwork network;
    private final ChpPrices prices;
    private final ChpPrices.StorePrice storePrice;
    private final ProjectFinance finance;
    private final ChpDay day;
    private final double lossWithoutKwh;
    private final List<Integer> sites;
    private final double maxDeviationPu;
    private final double maxImportKw;
    private final DesignSearch search;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record ChpDesign(
            double[] sizes, Optional<ChpDay.Outcome> outcome, double investment, double gainPerYear, DesignScore score)
            implements ScoredDesign {}

    public ChpStudy(YamlSection study, StudyInputFiles inputFiles) {
        study.allow("""
                network, sites, site_count, rated_kw, track, load_share, heat_kw, units, exchanger, heat_store,
                battery, tariff, economics, limits, search""");
        network = BusNetwork.read(study.required("network"), inputFiles);
        if (network.loadKw() <= 0) {
            throw study.required("network").problem("has no load");
        }
        finance = ProjectFinance.read(study.required("economics").section().alsoAllowing("fixed"));
        prices = ChpPrices.read(study);
        Chp.Track track = study.required("track").oneOf(Chp.Track.class);
        storePrice = ChpPrices.StorePrice.read(study.required(track == Chp.Track.ELECTRIC ? "heat_store" : "battery")
                .section());
        day = new ChpDay(
                network,
                StudyFields.hourly(study, "load_share", Range.FRACTION, 1),
                StudyFields.hourly(study.required("heat_kw"), Range.NOT_NEGATIVE),
                track,
                prices.heatPerKwh(),
                storePrice.efficiency());
        lossWithoutKwh = day.run(new double[network.buses().size()])
                .orElseThrow(() -> study.problem(LoadFlowStudy.NO_SOLUTION))
                .yearly(hour -> hour.flow().lossKw());
        sites = sites(study);
        YamlSection limits = study.section("limits").allow("voltage_deviation, max_import_kw");
        maxDeviationPu = limits.number("voltage_deviation", Range.POSITIVE_FRACTION, 0.05);
        maxImportKw = limits.number("max_import_kw", Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY);
        List<SearchAxis> axes = sites.stream()
                .map(bus -> SearchAxis.sizes("bus_" + network.buses().get(bus).id(), study, "rated_kw"))
                .toList();
        // A load flow's work grows as the cube of the buses.
        int max = (int) Math.max(
                100, Math.min(50_000, 2e8 / Math.pow(network.buses().size(), 3)));
        search = DesignSearch.read(study, axes, DesignSearch.Method.PARTICLE_SWARM, max);
    }

    private List<Integer> sites(YamlSection study) {
        List<String> ids = network.buses().stream().map(BusNetwork.Bus::id).toList();
        if (study.optional("sites").isPresent()) {
            List<String> allButSlack = ids.subList(1, ids.size());
            return study.required("sites")
                    .uniqueItems(MAX_SITES, item -> ids.indexOf(item.oneOf(allButSlack)), ids::get);
        }
        List<Integer> best = NewtonRaphsonLoadFlow.solve(network)
                .orElseThrow(() -> study.problem(LoadFlowStudy.NO_SOLUTION))
                .bestGeneratorBuses();
        return best.stream()
                .limit(study.integer("site_count", Range.between(1, MAX_SITES), 3))
                .toList();
    }

    private ChpDesign evaluate(double[] sizes) {
        var byBus = new double[network.buses().size()];
        IntStream.range(0, sizes.length).forEach(site -> byBus[sites.get(site)] = sizes[site]);
        Optional<ChpDay.Outcome> solved = day.run(byBus);
        if (solved.isEmpty()) {
            return new ChpDesign(sizes, solved, 0, 0, DesignScore.WORST);
        }
        ChpDay.Outcome outcome = solved.get();
        double investment = prices.fixedCapital()
                + prices.capitalPerKw() * Arrays.stream(sizes).sum()
                + storePrice.of(outcome.store());
        double gain = gainPerYear(outcome);
        double violation =
                outcome.hours().stream().mapToDouble(this::violation).max().orElseThrow();
        var score = new DesignScore(violation, -finance.netPresentValue(investment, gain));
        return new ChpDesign(sizes, solved, investment, gain, score);
    }

    private double gainPerYear(ChpDay.Outcome outcome) {
        ChpPrices.EnergyPrices tariff = prices.tariff();
        double peakKw =
                outcome.hours().stream().mapToDouble(ChpDay.Hour::loadKw).max().orElseThrow();
        return StudyFields.MONTHS * (tariff.perMonth() + tariff.perPeakKwMonth() * peakKw)
                + tariff.exportPerKwh()
                        * (lossWithoutKwh - outcome.yearly(hour -> hour.flow().lossKw()))
                + outcome.yearly(hour -> tariff.perKwh() * hour.loadKw()
                        + tariff.perHeatKwh() * hour.heatKw()
                        - hour.utilityKw() * (hour.utilityKw() > 0 ? tariff.importPerKwh() : tariff.exportPerKwh())
                        - prices.runningPerKwh() * hour.generatedKw());
    }

    private double violation(ChpDay.Hour hour) {
        DoubleSummaryStatistics volts = hour.flow().voltages();
        double deviationPu = Math.max(1 - volts.getMin(), volts.getMax() - 1);
        return Math.max(0, deviationPu / maxDeviationPu - 1)
                + Math.max(0, (hour.utilityKw() - maxImportKw) / network.loadKw())
                + network.lines().stream()
                        .filter(line -> Double.isFinite(line.maxKva()))
                        .mapToDouble(line -> Math.max(0, hour.flow().carriedKva(line) / line.maxKva() - 1))
                        .sum();
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        DesignSearch.Result<ChpDesign> found = search.run(this::evaluate, progress);
        ChpDesign best = found.best();
        if (best.outcome.isEmpty()) {
            return new StudyResult(LoadFlowStudy.NO_SOLUTION, false, NamedValues.NONE);
        }
        ChpDay.Outcome outcome = best.outcome.get();
        boolean withinLimits = best.score.isWithinLimits();
        List<NamedValues> hours = NamedValues.rows(StudyFields.DAY_H, hour -> hour(hour, outcome));
        String sizes = DesignSearch.describe(search.axes(), best.sizes).replace(" of bus", " at bus");
        String verdict = withinLimits
                ? "Build " + sizes + "."
                : "No sizes that were tried keep to the limits on voltage, lines and import. The nearest are shown.";
        return new StudyResult(verdict, withinLimits, figures(best))
                .withTable("designs", "Designs, best first", found.top(RANKED, this::figures))
                .withTable("sites", "Units at each site", NamedValues.rows(sites.size(), i -> units(i, best.sizes[i])))
                .withFigures("year", "A year", year(outcome))
                .withTable("hours", "The day", hours)
                .withTableChart(LINES, "hour", "generated_kw", "heat_sold_kw", "store_kw", "utility_kw", "load_kw")
                .with(found.keyFigures());
    }

    private NamedValues year(ChpDay.Outcome outcome) {
        double lowestPu = outcome.hours().stream()
                .mapToDouble(hour -> hour.flow().voltages().getMin())
                .min()
                .orElseThrow();
        return NamedValues.of("store_kwh", outcome.store().capacityKwh())
                .and("generated_kwh", outcome.yearly(ChpDay.Hour::generatedKw))
                .and("heat_sold_kwh", outcome.yearly(ChpDay.Hour::heatKw))
                .and("loss_kwh", outcome.yearly(hour -> hour.flow().lossKw()))
                .and("loss_without_generators_kwh", lossWithoutKwh)
                .and("lowest_voltage_pu", lowestPu);
    }

    private NamedValues figures(ChpDesign plant) {
        return DesignSearch.namedValues(search.axes(), plant.sizes)
                .and(finance.returns(plant.investment, plant.gainPerYear));
    }

    private NamedValues units(int site, double kw) {
        NamedValues row =
                NamedValues.of("bus", network.buses().get(sites.get(site)).id());
        for (Map.Entry<String, Double> unit : prices.shares().entrySet()) {
            row = row.and(unit.getKey() + "_kw", kw * unit.getValue());
        }
        return row;
    }

    private static NamedValues hour(int index, ChpDay.Outcome outcome) {
        ChpDay.Hour hour = outcome.hours().get(index);
        return NamedValues.of("hour", index)
                .and("load_kw", hour.loadKw())
                .and("generated_kw", hour.generatedKw())
                .and("heat_sold_kw", hour.heatKw())
                .and("store_kw", outcome.store().givenKw()[index])
                .and("utility_kw", hour.utilityKw())
                .and("lowest_voltage_pu", hour.flow().voltages().getMin());
    }
}
