package org.jonaki.planner.search;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.study.StudyFields;

/**
 * A search that a study has asked for.
 *
 * @param budget the most designs that it works out
 */
public record DesignSearch(List<SearchAxis> axes, Method method, int budget, long seed) {
    /** Each design that a heuristic has tried is remembered. */
    private static final int MAX_CACHED_DESIGNS = 200_000;

    private static final int MIN_BUDGET = 500;

    public enum Method {
        EXHAUSTIVE,
        DIFFERENTIAL_EVOLUTION,
        PARTICLE_SWARM
    }

    /** The best designs, best first. */
    public record Result<T extends ScoredDesign>(List<T> ranked, DesignSearch search, int evaluations) {

        public T best() {
            return ranked.get(0);
        }

        /** A row for each of the best few that are within the limits, or the nearest if none is. */
        public List<NamedValues> top(int count, Function<T, NamedValues> row) {
            boolean withinLimits = best().score().isWithinLimits();
            return ranked.stream()
                    .filter(one -> one.score().isWithinLimits() == withinLimits)
                    .limit(count)
                    .map(row)
                    .toList();
        }

        public ResultPart.KeyFigures keyFigures() {
            NamedValues figures = NamedValues.of("method", Spelling.word(search.method));
            return new ResultPart.KeyFigures(
                    "search",
                    "Search",
                    figures.and("designs", designs(search.axes)).and("evaluations", evaluations));
        }
    }

    /**
     * Reads a study's {@code search}. Without a method, it tries every design if there are few enough.
     *
     * @param maxEvaluations the limit that keeps this kind of study within some minutes
     */
    public static DesignSearch read(YamlSection study, List<SearchAxis> axes, Method heuristic, int maxEvaluations) {
        YamlSection search = study.section("search").allow("method, evaluations, seed");
        long seed = search.optional("seed").isPresent() ? StudyFields.seed(search) : StudyFields.seed(study);
        double designs = designs(axes);
        boolean few = designs <= maxEvaluations / 10.0 || designs <= Math.min(maxEvaluations, MIN_BUDGET);
        Method method = search.optional("method")
                .map(field -> field.oneOf(Method.class))
                .orElse(few && search.optional("evaluations").isEmpty() ? Method.EXHAUSTIVE : heuristic);
        if (method == Method.EXHAUSTIVE) {
            if (designs > maxEvaluations) {
                throw search.problem("there are " + ValueFormat.number(designs)
                        + " designs, but the limit for this study is " + ValueFormat.number(maxEvaluations)
                        + ". Use fewer sizes, or the method " + Spelling.word(heuristic) + ".");
            }
            search.refuse(
                    List.of("evaluations"), "does nothing in an exhaustive search. Remove it, or name another method.");
            return new DesignSearch(axes, method, (int) designs, seed);
        }
        int limit = Math.min(maxEvaluations, MAX_CACHED_DESIGNS);
        int defaultBudget = (int) Math.min(limit, Math.max(MIN_BUDGET, Math.min(designs, maxEvaluations) / 10));
        return new DesignSearch(
                axes, method, search.integer("evaluations", Range.between(1, limit), defaultBudget), seed);
    }

    private static double designs(List<SearchAxis> axes) {
        return axes.stream().mapToDouble(SearchAxis::size).reduce(1, (a, b) -> a * b);
    }

    /** The evaluator gets a value from each axis, and is called from several threads. */
    public <T extends ScoredDesign> Result<T> run(Function<double[], T> evaluator, DoubleConsumer progress) {
        var designs = new DesignEvaluator<>(axes, (int) Math.min(budget, designs(axes)), evaluator, progress);
        switch (method) {
            case EXHAUSTIVE -> ExhaustiveSearch.run(designs);
            case DIFFERENTIAL_EVOLUTION -> DifferentialEvolution.run(designs, new SplittableRandom(seed));
            case PARTICLE_SWARM -> ParticleSwarm.run(designs, new SplittableRandom(seed));
        }
        return new Result<>(designs.best(), this, designs.evaluations());
    }

    /** A design's values under the names of their axes. */
    public static NamedValues namedValues(List<SearchAxis> axes, double[] values) {
        NamedValues named = NamedValues.NONE;
        for (int i = 0; i < axes.size(); i++) {
            named = named.and(axes.get(i).name(), values[i]);
        }
        return named;
    }

    /** "40 kW of pv, 120 kWh of battery". */
    public static String describe(List<SearchAxis> axes, double[] values) {
        String parts = IntStream.range(0, axes.size())
                .filter(i -> values[i] > 0)
                .mapToObj(i -> Range.plain(values[i]) + " "
                        + ValueFormat.unit(axes.get(i).name()) + " of "
                        + ValueFormat.name(axes.get(i).name()))
                .collect(Collectors.joining(", "));
        return parts.isEmpty() ? "nothing" : parts;
    }
}
