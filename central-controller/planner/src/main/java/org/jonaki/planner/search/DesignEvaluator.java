package org.jonaki.planner.search;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Evaluates designs on every core, within a budget, and keeps the best. It is driven by one thread. */
final class DesignEvaluator<T extends ScoredDesign> {
    static final int MAX_RANKED = 200;

    final List<SearchAxis> axes;
    final int budget;
    private final Function<double[], T> evaluator;
    private final DoubleConsumer progress;
    private final Map<IntBuffer, DesignScore> cache = new HashMap<>();
    private final List<T> best = new ArrayList<>();
    private int evaluations;

    DesignEvaluator(List<SearchAxis> axes, int budget, Function<double[], T> evaluator, DoubleConsumer progress) {
        this.axes = axes;
        this.budget = budget;
        this.evaluator = evaluator;
        this.progress = progress;
    }

    int evaluations() {
        return evaluations;
    }

    boolean isBudgetSpent() {
        return evaluations >= budget;
    }

    /** How many of the axes leave a choice. */
    int freeAxes() {
        return (int) axes.stream().filter(axis -> axis.size() > 1).count();
    }

    List<T> best() {
        return List.copyOf(best);
    }

    /** Each design is an index on every axis. */
    List<T> evaluate(List<int[]> designs) {
        List<T> results =
                designs.parallelStream().map(this::values).map(evaluator).toList();
        best.addAll(results);
        best.sort(Comparator.comparing(ScoredDesign::score));
        best.subList(Math.min(MAX_RANKED, best.size()), best.size()).clear();
        evaluations += designs.size();
        progress.accept((double) evaluations / budget);
        return results;
    }

    /** Each position is from 0 to 1 on every axis. A design is evaluated once, and not at all past the budget. */
    List<DesignScore> score(List<double[]> positions) {
        List<IntBuffer> designs =
                positions.stream().map(this::nearest).map(IntBuffer::wrap).toList();
        List<IntBuffer> fresh = designs.stream()
                .distinct()
                .filter(design -> !cache.containsKey(design))
                .limit((long) budget - evaluations)
                .toList();
        List<T> results = evaluate(fresh.stream().map(IntBuffer::array).toList());
        for (int i = 0; i < fresh.size(); i++) {
            cache.put(fresh.get(i), results.get(i).score());
        }
        return designs.stream()
                .map(design -> cache.getOrDefault(design, DesignScore.WORST))
                .toList();
    }

    List<double[]> randomPositions(int count, SplittableRandom random) {
        return Stream.generate(() -> random.doubles(axes.size()).toArray())
                .limit(count)
                .toList();
    }

    /** Begins afresh each time that a round has settled, for as long as rounds find new designs. */
    void restartWhileProgressing(Runnable round) {
        for (int before = -1; !isBudgetSpent() && evaluations > before; ) {
            before = evaluations;
            round.run();
        }
    }

    private int[] nearest(double[] position) {
        var design = new int[position.length];
        for (int i = 0; i < design.length; i++) {
            int size = axes.get(i).size();
            design[i] = Math.min(size - 1, (int) (position[i] * size));
        }
        return design;
    }

    private double[] values(int[] design) {
        var values = new double[design.length];
        Arrays.setAll(values, i -> axes.get(i).values().get(design[i]));
        return values;
    }
}
