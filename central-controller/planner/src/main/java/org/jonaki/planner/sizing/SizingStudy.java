package org.jonaki.planner.sizing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.SiteText;
import org.jonaki.model.site.Strategy;
import org.jonaki.model.site.Wind;
import org.jonaki.optimizer.backtest.Trials;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.resource.Conditions;
import org.jonaki.planner.search.Axis;
import org.jonaki.planner.search.Search;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Shelf;
import org.jonaki.planner.study.Values;

/** Sizes a plant hour by hour for the least present cost, and hands the best design over as a site file. */
public final class SizingStudy implements Question {
    private static final int MAX_GENSETS = 4;
    private static final int MAX_SOURCES = 5 + MAX_GENSETS;

    /** Years that one study may simulate: quick ones, backtests by rule, and backtests by plan. Each is some minutes' work. */
    private static final int MOST_QUICK = 2_000_000;

    private static final int MOST_SLOW = 20_000;
    private static final int MOST_PLANNED = 400;

    private final Sizing sizing;
    private final Search search;
    private final Conditions conditions;
    private final int connections;

    public SizingStudy(Section study, Shelf shelf) {
        study.allow(
                "id",
                "timezone",
                "frequency_hz",
                "voltage_v",
                "connections",
                "series",
                "load",
                "weather",
                "economics",
                "sources",
                "dispatch",
                "limits",
                "search");
        Site bare = SiteFile.bare(study);
        connections = study.integer("connections", Range.between(1, 4_999), 20);
        conditions = new Conditions(study, bare.timezone(), shelf);
        List<Candidate> candidates = candidates(study.required("sources"), conditions, bare.currency());
        List<DispatchSettings> policies = policies(study.section("dispatch"), bare.dispatch());
        sizing = new Sizing(
                bare,
                candidates,
                policies,
                Sizing.Economics.read(study.required("economics").section()),
                Limits.read(study.section("limits")),
                conditions.hours().series());
        int years = policies.stream().mapToInt(this::mostYears).min().orElseThrow();
        int most = (int) (years * Math.min(1, 8784.0 / sizing.series().rows()));
        search = Search.read(study, sizing.axes(), Search.Way.DIFFERENTIAL_EVOLUTION, most);
    }

    private static List<Candidate> candidates(Field list, Conditions conditions, String currency) {
        var counts = new HashMap<String, Integer>();
        return Values.entries(list, MAX_SOURCES, (id, entry) -> {
            String kind = entry.required("kind").oneOf(List.of("pv", "wind", "hydro", "battery", "genset", "grid"));
            int most = kind.equals("genset") ? MAX_GENSETS : 1;
            if (counts.merge(kind, 1, Integer::sum) > most) {
                throw entry.problem(
                        "a study may have only " + most + " of the kind " + kind + ". Compare others as cases.");
            }
            if (kind.equals("genset")
                    && !currency.equals("USD")
                    && entry.section("fuel").optional("price").isEmpty()) {
                throw entry.problem("fuel.price is missing. Give the price of a litre in " + currency + ".");
            }
            Section keys = entry.besides("kind");
            return switch (kind) {
                case "battery" -> BatteryCandidate.read(id, keys);
                case "genset" -> GensetCandidate.read(id, keys);
                case "grid" -> GridCandidate.read(id, keys);
                default -> RenewableCandidate.read(id, kind, keys, conditions);
            };
        });
    }

    /** Each strategy, and cycle charging with each of its set-points. */
    private static List<DispatchSettings> policies(Section dispatch, DispatchSettings usual) {
        dispatch.allow("strategy", "reserve", "cycle_charging_soc");
        double reserve = dispatch.number("reserve", Range.FRACTION, usual.reserve());
        List<Double> setPoints = dispatch.optional("cycle_charging_soc")
                .map(field -> Axis.read("", field, Range.FRACTION).values())
                .orElse(List.of(usual.cycleChargingSoc()));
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

    private int mostYears(DispatchSettings policy) {
        if (policy.strategy() == Strategy.PREDICTIVE || policy.strategy() == Strategy.OPTIMAL) {
            return MOST_PLANNED;
        }
        return Trials.isQuick(sizing.fullest(policy).site(), Duration.ofHours(1)) ? MOST_QUICK : MOST_SLOW;
    }

    Sizing sizing() {
        return sizing;
    }

    @Override
    public Answer answer(DoubleConsumer progress) {
        Search.Found<Sizing.Ranked> found = search.run(sizing::rank, progress);
        return new Findings(sizing, found).answer().with(conditions.notes()).with(handover(found.best()));
    }

    private List<Part> handover(Sizing.Ranked best) {
        if (!best.score().isWithinLimits()) {
            return List.of();
        }
        Site site = best.appraisal().design().site();
        boolean foresees = site.dispatch().strategy() == Strategy.OPTIMAL;
        var parts = new ArrayList<Part>();
        parts.add(new Part.Handover(
                "site.yaml", () -> SiteText.of(foresees ? site.withStrategy(Strategy.PREDICTIVE) : site, connections)));
        parts.add(new Part.Handover("series.csv", () -> conditions.hours().csv(site.timezone())));
        if (foresees) {
            parts.add(new Part.Note(
                    "No controller can foresee as optimal does. The site file says predictive, which will cost more."));
        }
        if (!foresees
                && site.dispatch().strategy() != Strategy.PREDICTIVE
                && !site.sources(Genset.class).isEmpty()
                && !site.sources(Battery.class).isEmpty()) {
            parts.add(
                    new Part.Note(
                            "The site file keeps this study's strategy. Run jonaki backtest on it to see what predictive would save."));
        }
        if (!site.sources(Wind.class).isEmpty() || !site.sources(Hydro.class).isEmpty()) {
            parts.add(
                    new Part.Note(
                            "The live controller and the simulator run no wind or hydro, so this site file is only for backtests."));
        }
        return parts;
    }
}
