package org.jonaki.planner.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Modified differential evolution, after Mezura-Montes and others. Each member has several offspring, which are drawn
 * towards the best member, and gives way to the best of them if that is no worse.
 */
final class DifferentialEvolution {
    private static final int OFFSPRING = 3;
    private static final double TOWARDS_BEST = 0.8;
    private static final double TOWARDS_PARENT = 0.1;

    /** A round has settled after this many generations with no new design. */
    private static final int IDLE_GENERATIONS = 3;

    private DifferentialEvolution() {}

    static void run(DesignEvaluator<?> evaluator, SplittableRandom random) {
        evaluator.restartWhileProgressing(() -> evolve(evaluator, random));
    }

    private static void evolve(DesignEvaluator<?> evaluator, SplittableRandom random) {
        var population = new ArrayList<>(evaluator.randomPositions(Math.min(60, 8 + 2 * evaluator.freeAxes()), random));
        var scores = new ArrayList<>(evaluator.score(population));
        for (int idle = 0; idle < IDLE_GENERATIONS && !evaluator.isBudgetSpent(); ) {
            double[] best = population.get(scores.indexOf(Collections.min(scores)));
            List<double[]> children = IntStream.range(0, population.size() * OFFSPRING)
                    .mapToObj(child -> offspring(population, child / OFFSPRING, best, random))
                    .toList();
            int before = evaluator.evaluations();
            List<DesignScore> childScores = evaluator.score(children);
            for (int child = 0; child < children.size(); child++) {
                if (!scores.get(child / OFFSPRING).beats(childScores.get(child))) {
                    population.set(child / OFFSPRING, children.get(child));
                    scores.set(child / OFFSPRING, childScores.get(child));
                }
            }
            idle = evaluator.evaluations() > before ? 0 : idle + 1;
        }
    }

    private static double[] offspring(List<double[]> population, int index, double[] best, SplittableRandom random) {
        List<double[]> others = random.ints(0, population.size())
                .filter(other -> other != index)
                .distinct()
                .limit(3)
                .mapToObj(population::get)
                .toList();
        double[] parent = population.get(index);
        double[] child = parent.clone();
        // Drawn anew each time: some problems want a few choices changed, and some all at once.
        double crossover = random.nextDouble();
        int forcedAxis = random.nextInt(child.length);
        for (int i = 0; i < child.length; i++) {
            if (i == forcedAxis || random.nextDouble() < crossover) {
                double mutant = others.get(2)[i]
                        + TOWARDS_BEST * (best[i] - others.get(1)[i])
                        + TOWARDS_PARENT * (parent[i] - others.get(0)[i]);
                child[i] = mutant < 0 ? parent[i] / 2 : mutant > 1 ? (parent[i] + 1) / 2 : mutant;
            }
        }
        return child;
    }
}
