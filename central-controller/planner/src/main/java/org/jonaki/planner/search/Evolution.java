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
final class Evolution implements Method {
    private static final int OFFSPRING = 3;
    private static final double TOWARDS_BEST = 0.8;
    private static final double TOWARDS_PARENT = 0.1;

    /** A round has settled after this many generations with no new design. */
    private static final int IDLE_GENERATIONS = 3;

    @Override
    public void explore(Survey<?> survey, SplittableRandom chance) {
        survey.inRounds(() -> evolve(survey, chance));
    }

    private static void evolve(Survey<?> survey, SplittableRandom chance) {
        var members = new ArrayList<>(survey.scatter(Math.min(60, 8 + 2 * survey.freedoms()), chance));
        var scores = new ArrayList<>(survey.score(members));
        for (int idle = 0; idle < IDLE_GENERATIONS && !survey.isSpent(); ) {
            double[] best = members.get(scores.indexOf(Collections.min(scores)));
            List<double[]> brood = IntStream.range(0, members.size() * OFFSPRING)
                    .mapToObj(child -> offspring(members, child / OFFSPRING, best, chance))
                    .toList();
            int before = survey.evaluations();
            List<Score> broodScores = survey.score(brood);
            for (int child = 0; child < brood.size(); child++) {
                if (!scores.get(child / OFFSPRING).beats(broodScores.get(child))) {
                    members.set(child / OFFSPRING, brood.get(child));
                    scores.set(child / OFFSPRING, broodScores.get(child));
                }
            }
            idle = survey.evaluations() > before ? 0 : idle + 1;
        }
    }

    private static double[] offspring(List<double[]> members, int index, double[] best, SplittableRandom chance) {
        List<double[]> others = chance.ints(0, members.size())
                .filter(other -> other != index)
                .distinct()
                .limit(3)
                .mapToObj(members::get)
                .toList();
        double[] parent = members.get(index);
        double[] child = parent.clone();
        // Drawn anew each time: some problems want a few choices changed, and some all at once.
        double crossover = chance.nextDouble();
        int surely = chance.nextInt(child.length);
        for (int i = 0; i < child.length; i++) {
            if (i == surely || chance.nextDouble() < crossover) {
                double mutant = others.get(2)[i]
                        + TOWARDS_BEST * (best[i] - others.get(1)[i])
                        + TOWARDS_PARENT * (parent[i] - others.get(0)[i]);
                child[i] = mutant < 0 ? parent[i] / 2 : mutant > 1 ? (parent[i] + 1) / 2 : mutant;
            }
        }
        return child;
    }
}
