package org.jonaki.planner.network;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jonaki.input.Entries;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.model.site.Chp;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.money.Finance;
import org.jonaki.planner.search.Axis;
import org.jonaki.planner.search.Score;
import org.jonaki.planner.search.Scored;
import org.jonaki.planner.search.Search;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Shelf;
import org.jonaki.planner.study.Values;

/** Sizes combined heat and power at some buses for the highest net present value, within the network's limits. */
public final class ChpStudy implements Question {
    private static final int MAX_SITES = 10;
    private static final int RANKED = 20;

    private final Network network;
    private final ChpTerms terms;
    private final ChpTerms.StorePrice storePrice;
    private final Finance finance;
    private final ChpDay day;
    private final double lossWithoutKwh;
    private final List<Integer> sites;
    private final double maxDeviationPu;
    private final double maxImportKw;
    private final Search search;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Plant(
            double[] sizes, Optional<ChpDay.Outcome> outcome, double investment, double gainPerYear, Score score)
            implements Scored {}

    public ChpStudy(Section study, Shelf shelf) {
        study.allow(
                "network",
                "sites",
                "site_count",
                "rated_kw",
                "track",
                "load_share",
                "heat_kw",
                "units",
                "exchanger",
                "heat_store",
                "battery",
                "tariff",
                "economics",
                "limits",
                "search");
        network = Network.read(study.required("network"), shelf);
        if (network.loadKw() <= 0) {
            throw study.required("network").problem("has no load");
        }
        finance = Finance.read(study.required("economics").section().besides("fixed"));
        terms = ChpTerms.read(study);
        Chp.Track track = study.required("track").oneOf(Chp.Track.class);
        storePrice = ChpTerms.StorePrice.read(study.required(track == Chp.Track.ELECTRIC ? "heat_store" : "battery")
                .section());
        day = new ChpDay(
                network,
                Values.hourly(study, "load_share", Range.FRACTION, 1),
                Values.hourly(study.required("heat_kw"), Range.NOT_NEGATIVE),
                track,
                terms.heatPerKwh(),
                storePrice.efficiency());
        lossWithoutKwh = day.run(new double[network.buses().size()])
                .orElseThrow(() -> study.problem(LoadFlowStudy.COLLAPSE))
                .yearly(hour -> hour.flow().lossKw());
        sites = sites(study);
        Section limits = study.section("limits").allow("voltage_deviation", "max_import_kw");
        maxDeviationPu = limits.number("voltage_deviation", Range.POSITIVE_FRACTION, 0.05);
        maxImportKw = limits.number("max_import_kw", Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY);
        List<Axis> axes = sites.stream()
                .map(bus -> Axis.sizes("bus_" + network.buses().get(bus).id(), study, "rated_kw"))
                .toList();
        // A load flow's work grows as the cube of the buses.
        int most = (int) Math.max(
                100, Math.min(50_000, 2e8 / Math.pow(network.buses().size(), 3)));
        search = Search.read(study, axes, Search.Way.PARTICLE_SWARM, most);
    }

    private List<Integer> sites(Section study) {
        List<String> ids = network.buses().stream().map(Network.Bus::id).toList();
        if (study.optional("sites").isPresent()) {
            return Entries.read(
                    study.required("sites"),
                    MAX_SITES,
                    item -> ids.indexOf(item.oneOf(ids.subList(1, ids.size()))),
                    ids::get);
        }
        List<Integer> best = LoadFlow.solve(network)
                .orElseThrow(() -> study.problem(LoadFlowStudy.COLLAPSE))
                .sites();
        return best.stream()
                .limit(study.integer("site_count", Range.between(1, MAX_SITES), 3))
                .toList();
    }

    private Plant plant(double[] sizes) {
        var byBus = new double[network.buses().size()];
        IntStream.range(0, sizes.length).forEach(site -> byBus[sites.get(site)] = sizes[site]);
        return day.run(byBus)
                .map(outcome -> {
                    double investment = terms.fixedCapital()
                            + terms.capitalPerKw() * Arrays.stream(sizes).sum()
                            + storePrice.of(outcome.store());
                    double gain = gainPerYear(outcome);
                    double excess = outcome.hours().stream()
                            .mapToDouble(this::excess)
                            .max()
                            .orElseThrow();
                    return new Plant(
                            sizes,
                            Optional.of(outcome),
                            investment,
                            gain,
                            new Score(excess, -finance.netPresentValue(investment, gain)));
                })
                .orElse(new Plant(sizes, Optional.empty(), 0, 0, Score.WORST));
    }

    private double gainPerYear(ChpDay.Outcome outcome) {
        ChpTerms.Tariff tariff = terms.tariff();
        double peakKw =
                outcome.hours().stream().mapToDouble(ChpDay.Hour::loadKw).max().orElseThrow();
        return Values.MONTHS * (tariff.perMonth() + tariff.perPeakKwMonth() * peakKw)
                + tariff.exportPerKwh()
                        * (lossWithoutKwh - outcome.yearly(hour -> hour.flow().lossKw()))
                + outcome.yearly(hour -> tariff.perKwh() * hour.loadKw()
                        + tariff.perHeatKwh() * hour.heatKw()
                        - hour.utilityKw() * (hour.utilityKw() > 0 ? tariff.importPerKwh() : tariff.exportPerKwh())
                        - terms.runningPerKwh() * hour.generatedKw());
    }

    private double excess(ChpDay.Hour hour) {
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
    public Answer answer(DoubleConsumer progress) {
        Search.Found<Plant> found = search.run(this::plant, progress);
        return found.best()
                .outcome
                .map(outcome -> answer(found, outcome))
                .orElse(new Answer(LoadFlowStudy.COLLAPSE, false, Figures.NONE));
    }

    private Answer answer(Search.Found<Plant> found, ChpDay.Outcome outcome) {
        Plant best = found.best();
        boolean met = best.score.isWithinLimits();
        List<Figures> hours = IntStream.range(0, Values.DAY_H)
                .mapToObj(hour -> hour(hour, outcome))
                .toList();
        return new Answer(
                met
                        ? "Build " + Search.described(search.axes(), best.sizes).replace(" of bus", " at bus") + "."
                        : "No sizes that were tried keep to the limits on voltage, lines and import. The nearest are shown.",
                met,
                figures(best),
                new Part.Table(
                        "designs",
                        "Designs, best first",
                        found.alike(RANKED).map(this::figures).toList()),
                new Part.Table(
                        "sites",
                        "Units at each site",
                        IntStream.range(0, sites.size())
                                .mapToObj(site -> units(site, best.sizes[site]))
                                .toList()),
                new Part.Facts("year", "A year", year(outcome, hours)),
                new Part.Table("hours", "The day", hours),
                Part.Chart.of(
                        "The day",
                        Part.Chart.Style.LINES,
                        hours,
                        "hour",
                        "generated_kw",
                        "heat_sold_kw",
                        "store_kw",
                        "utility_kw",
                        "load_kw"),
                found.facts());
    }

    private Figures year(ChpDay.Outcome outcome, List<Figures> hours) {
        return Figures.of("store_kwh", outcome.store().capacityKwh())
                .and("generated_kwh", outcome.yearly(ChpDay.Hour::generatedKw))
                .and("heat_sold_kwh", outcome.yearly(ChpDay.Hour::heatKw))
                .and("loss_kwh", outcome.yearly(hour -> hour.flow().lossKw()))
                .and("loss_without_generators_kwh", lossWithoutKwh)
                .and(
                        "lowest_voltage_pu",
                        hours.stream()
                                .mapToDouble(hour -> hour.number("lowest_voltage_pu"))
                                .min()
                                .orElseThrow());
    }

    private Figures figures(Plant plant) {
        return Search.named(search.axes(), plant.sizes).and(finance.returns(plant.investment, plant.gainPerYear));
    }

    private Figures units(int site, double kw) {
        return terms.shares().entrySet().stream()
                .map(unit -> Figures.of(unit.getKey() + "_kw", kw * unit.getValue()))
                .reduce(Figures.of("bus", network.buses().get(sites.get(site)).id()), Figures::and);
    }

    private static Figures hour(int index, ChpDay.Outcome outcome) {
        ChpDay.Hour hour = outcome.hours().get(index);
        return Figures.of("hour", index)
                .and("load_kw", hour.loadKw())
                .and("generated_kw", hour.generatedKw())
                .and("heat_sold_kw", hour.heatKw())
                .and("store_kw", outcome.store().givenKw()[index])
                .and("utility_kw", hour.utilityKw())
                .and("lowest_voltage_pu", hour.flow().voltages().getMin());
    }
}
