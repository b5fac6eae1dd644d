package org.jonaki.planner.sizing;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.SiteFileWriter;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.DesignBacktests;
import org.jonaki.planner.resource.SizingSeries;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.search.DesignSearch;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;
import org.jonaki.planner.study.StudyInputFiles;

/** Sizes a plant hour by hour for the least present cost, and writes the best design as a site file. */
public final class SizingStudy implements StudyCalculation {
    private static final int MAX_GENSETS = 4;
    private static final int MAX_SOURCES = 5 + MAX_GENSETS;

    /** Years that one study may simulate: quick ones, backtests by rule, and backtests by plan. Each is some minutes' work. */
    private static final int MAX_FAST_YEARS = 2_000_000;

    private static final int MAX_RULE_YEARS = 20_000;
    private static final int MAX_PREDICTIVE_YEARS = 400;

    private final SizingModel sizing;
    private final DesignSearch search;
    private final SizingSeries series;
    private final int connections;

    public SizingStudy(YamlSection study, StudyInputFiles inputFiles) {
        study.allow("""
                id, timezone, frequency_hz, voltage_v, connections, series, load, weather, economics, sources,
                dispatch, limits, search""");
        Site emptySite = SiteFile.bare(study);
        connections = study.integer("connections", Range.between(1, 4_999), 20);
        series = new SizingSeries(study, emptySite.timezone(), inputFiles);
        List<SourceCandidate> candidates = candidates(study.required("sources"), series, emptySite.currency());
        List<DispatchSettings> policies = policies(study.section("dispatch"), emptySite.dispatch());
        sizing = new SizingModel(
                study, emptySite, candidates, policies, series.hourlySeries().toSeries());
        int years = policies.stream().mapToInt(this::maxYears).min().orElseThrow();
        int max = (int) (years * Math.min(1, 8784.0 / sizing.series().rows()));
        search = DesignSearch.read(study, sizing.axes(), DesignSearch.Method.DIFFERENTIAL_EVOLUTION, max);
    }

    private static List<SourceCandidate> candidates(YamlField list, SizingSeries sizingSeries, String currency) {
        var counts = new HashMap<String, Integer>();
        return StudyFields.entries(list, MAX_SOURCES, (id, entry) -> {
            String kind = entry.required("kind").oneOf(List.of("pv", "wind", "hydro", "battery", "genset", "grid"));
            int max = kind.equals("genset") ? MAX_GENSETS : 1;
            if (counts.merge(kind, 1, Integer::sum) > max) {
                throw entry.problem(
                        "a study may have only " + max + " of the kind " + kind + ". Compare others as cases.");
            }
            if (kind.equals("genset")
                    && !currency.equals("USD")
                    && entry.section("fuel").optional("price").isEmpty()) {
                throw entry.problem("fuel.price is missing. Give the price of a litre in " + currency + ".");
            }
            YamlSection keys = entry.alsoAllowing("kind");
            return switch (kind) {
                case "battery" -> BatteryCandidate.read(id, keys);
                case "genset" -> GensetCandidate.read(id, keys);
                case "grid" -> GridCandidate.read(id, keys);
                default -> RenewableCandidate.read(id, kind, keys, sizingSeries);
            };
        });
    }

    /** Each strategy, and cycle charging with each of its set-points. */
    private static List<DispatchSettings> policies(YamlSection dispatch, DispatchSettings defaults) {
        dispatch.allow("strategy, reserve, cycle_charging_soc");
        double reserve = dispatch.number("reserve", Range.FRACTION, defaults.reserve());
        List<Double> setPoints = dispatch.optional("cycle_charging_soc")
                .map(field -> SearchAxis.read("", field, Range.FRACTION).values())
                .orElse(List.of(defaults.cycleChargingSoc()));
        return dispatch.optional("strategy")
                .map(field -> field.oneOrMore().stream()
                        .map(item -> item.oneOf(Strategy.class))
                        .distinct())
                .orElse(Stream.of(Strategy.LOAD_FOLLOWING, Strategy.CYCLE_CHARGING))
                .flatMap(strategy -> setPoints.stream()
                        .limit(strategy == Strategy.CYCLE_CHARGING ? setPoints.size() : 1)
                        .map(soc -> new DispatchSettings(reserve, soc, strategy)))
                .toList();
    }

    private int maxYears(DispatchSettings policy) {
        if (policy.strategy() == Strategy.PREDICTIVE || policy.strategy() == Strategy.OPTIMAL) {
            return MAX_PREDICTIVE_YEARS;
        }
        return DesignBacktests.isFast(sizing.largestDesign(policy).site(), Duration.ofHours(1))
                ? MAX_FAST_YEARS
                : MAX_RULE_YEARS;
    }

    SizingModel sizing() {
        return sizing;
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        DesignSearch.Result<SizingModel.Ranked> found = search.run(sizing::evaluate, progress);
        DesignAppraisal best = found.best().appraisal();
        StudyResult result = new SizingResults(sizing, found, best).result().with(series.notes());
        return result.withinLimits() ? withOutputFiles(result, best.design().site()) : result;
    }

    private StudyResult withOutputFiles(StudyResult found, Site site) {
        Strategy strategy = site.dispatch().strategy();
        Site live = strategy == Strategy.OPTIMAL ? site.withStrategy(Strategy.PREDICTIVE) : site;
        StudyResult result = found.with(
                        new ResultPart.OutputFile("site.yaml", () -> SiteFileWriter.write(live, connections)))
                .with(new ResultPart.OutputFile(
                        "series.csv", () -> series.hourlySeries().toCsv(site.timezone())));
        if (strategy == Strategy.OPTIMAL) {
            result = result.withNote(
                    "No controller can foresee as optimal does. The site file says predictive, which will cost more.");
        } else if (strategy != Strategy.PREDICTIVE
                && !site.dispatchables().isEmpty()
                && !site.storage().isEmpty()) {
            result = result.withNote(
                    "The site file keeps this study's strategy. Run jonaki backtest on it to see what predictive would save.");
        }
        return site.sources().stream().allMatch(Source::runsLive)
                ? result
                : result.withNote(
                        "The live controller and the simulator run no wind or hydro, so this site file is only for backtests.");
    }
}
