package org.jonaki.planner.search;

import java.util.List;
import java.util.stream.IntStream;

/** Tries every design. */
final class ExhaustiveSearch {
    /** There are at least this many batches, so that slow designs still show progress. */
    private static final int MIN_BATCHES = 50;

    private static final int MAX_BATCH = 2_000;

    private ExhaustiveSearch() {}

    static void run(DesignEvaluator<?> evaluator) {
        int cores = Runtime.getRuntime().availableProcessors();
        int batch = Math.max(2 * cores, Math.min(MAX_BATCH, evaluator.budget / MIN_BATCHES));
        for (int from = 0; from < evaluator.budget; from += batch) {
            evaluator.evaluate(IntStream.range(from, Math.min(evaluator.budget, from + batch))
                    .mapToObj(number -> design(number, evaluator.axes))
                    .toList());
        }
    }

    private static int[] design(int number, List<SearchAxis> axes) {
        var design = new int[axes.size()];
        int rest = number;
        for (int i = design.length - 1; i >= 0; i--) {
            design[i] = rest % axes.get(i).size();
            rest /= axes.get(i).size();
        }
        return design;
    }
}
