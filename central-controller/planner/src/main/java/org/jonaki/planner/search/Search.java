package org.jonaki.planner.search;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.input.Spelling;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.answer.Wording;
import org.jonaki.planner.study.Values;

/**
 * A search that a study has asked for.
 *
 * @param budget the most designs that it works out
 */
public record Search(List<Axis> axes, Way way, int budget, long seed) {
    /** Each design that a heuristic has tried is remembered. */
    private static final int MOST_REMEMBERED = 200_000;

    private static final int LEAST_BUDGET = 500;

    public enum Way {
        EXHAUSTIVE,
        DIFFERENTIAL_EVOLUTION,
        PARTICLE_SWARM
    }

    /** The best designs, best first. */
    public record Found<T extends Scored>(List<T> ranked, Search search, int evaluations) {

        public T best() {
            return ranked.get(0);
        }

        /** The best few that are within the limits, or the nearest if none is. */
        public Stream<T> alike(int most) {
            return ranked.stream()
                    .filter(one ->
                            one.score().isWithinLimits() == best().score().isWithinLimits())
                    .limit(most);
        }

        public Part.Facts facts() {
            return new Part.Facts(
                    "search",
                    "Search",
                    Figures.of("method", Spelling.word(search.way))
                            .and("designs", designs(search.axes))
                            .and("evaluations", evaluations));
        }
    }

    /**
     * Reads a study's {@code search}. Without a method, it tries every design if there are few enough.
     *
     * @param most the evaluations that this study may have, for the time that they take
     */
    public static Search read(Section study, List<Axis> axes, Way heuristic, int most) {
        Section search = study.section("search").allow("method", "evaluations", "seed");
        long seed = search.optional("seed").isPresent() ? Values.seed(search) : Values.seed(study);
        double designs = designs(axes);
        boolean few = designs <= most / 10.0 || designs <= Math.min(most, LEAST_BUDGET);
        Way way = search.optional("method")
                .map(field -> field.oneOf(Way.class))
                .orElse(few && search.optional("evaluations").isEmpty() ? Way.EXHAUSTIVE : heuristic);
        if (way == Way.EXHAUSTIVE) {
            if (designs > most) {
                throw search.problem("there are " + Wording.number(designs)
                        + " designs, but the limit for this study is " + Wording.number(most)
                        + ". Use fewer sizes, or the method " + Spelling.word(heuristic) + ".");
            }
            search.refuse(
                    List.of("evaluations"), "does nothing in an exhaustive search. Remove it, or name another method.");
            return new Search(axes, way, (int) designs, seed);
        }
        int limit = Math.min(most, MOST_REMEMBERED);
        int usual = (int) Math.min(limit, Math.max(LEAST_BUDGET, Math.min(designs, most) / 10));
        return new Search(axes, way, search.integer("evaluations", Range.between(1, limit), usual), seed);
    }

    private static double designs(List<Axis> axes) {
        return axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    }

    /** The evaluator gets a value from each axis, and is called from several threads. */
    public <T extends Scored> Found<T> run(Function<double[], T> evaluator, DoubleConsumer progress) {
        var survey = new Survey<>(axes, (int) Math.min(budget, designs(axes)), evaluator, progress);
        Method method = switch (way) {
            case EXHAUSTIVE -> new Exhaustive();
            case DIFFERENTIAL_EVOLUTION -> new Evolution();
            case PARTICLE_SWARM -> new Swarm();
        };
        method.explore(survey, new SplittableRandom(seed));
        return new Found<>(survey.best(), this, survey.evaluations());
    }

    /** A design's values under the names of their axes. */
    public static Figures named(List<Axis> axes, double[] values) {
        Figures named = Figures.NONE;
        for (int i = 0; i < axes.size(); i++) {
            named = named.and(axes.get(i).name(), values[i]);
        }
        return named;
    }

    /** "40 kW of pv, 120 kWh of battery". */
    public static String described(List<Axis> axes, double[] values) {
        String parts = IntStream.range(0, axes.size())
                .filter(i -> values[i] > 0)
                .mapToObj(i ->
                        Range.plain(values[i]) + " " + Wording.unit(axes.get(i).name()) + " of "
                                + Wording.name(axes.get(i).name()))
                .collect(Collectors.joining(", "));
        return parts.isEmpty() ? "nothing" : parts;
    }
}
