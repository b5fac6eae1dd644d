package org.jonaki.planner.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Particle swarm, with the settings of Basu and others: 20 particles, whose inertia falls during a run. */
final class ParticleSwarm {
    private static final int PARTICLES = 20;
    private static final double FIRST_INERTIA = 0.95;
    private static final double LAST_INERTIA = 0.2;
    private static final double ACCELERATION = 2;
    private static final double MAX_VELOCITY = 0.2;
    private static final int MAX_STEPS = 1_000;

    /** A swarm can settle in a local minimum, so the budget is shared among this many runs or more. */
    private static final int MIN_RUNS = 2;

    private ParticleSwarm() {}

    static void run(DesignEvaluator<?> evaluator, SplittableRandom random) {
        int steps = Math.max(5, Math.min(MAX_STEPS, evaluator.budget / PARTICLES / MIN_RUNS));
        evaluator.restartWhileProgressing(() -> runSwarm(evaluator, steps, random));
    }

    private static void runSwarm(DesignEvaluator<?> evaluator, int steps, SplittableRandom random) {
        List<double[]> positions = evaluator.randomPositions(PARTICLES, random);
        var speeds = new double[PARTICLES][evaluator.axes.size()];
        var bests = new ArrayList<>(positions.stream().map(double[]::clone).toList());
        var bestScores = new ArrayList<>(evaluator.score(positions));
        for (int step = 0; step < steps && !evaluator.isBudgetSpent(); step++) {
            double inertia = FIRST_INERTIA + (LAST_INERTIA - FIRST_INERTIA) * step / steps;
            double[] leader = bests.get(bestScores.indexOf(Collections.min(bestScores)));
            for (int p = 0; p < PARTICLES; p++) {
                move(positions.get(p), speeds[p], inertia, bests.get(p), leader, random);
            }
            List<DesignScore> scores = evaluator.score(positions);
            for (int p = 0; p < PARTICLES; p++) {
                if (scores.get(p).beats(bestScores.get(p))) {
                    bests.set(p, positions.get(p).clone());
                    bestScores.set(p, scores.get(p));
                }
            }
        }
    }

    private static void move(
            double[] at, double[] speed, double inertia, double[] own, double[] leader, SplittableRandom random) {
        for (int i = 0; i < at.length; i++) {
            double wanted = inertia * speed[i]
                    + ACCELERATION * random.nextDouble() * (own[i] - at[i])
                    + ACCELERATION * random.nextDouble() * (leader[i] - at[i]);
            speed[i] = Math.max(-MAX_VELOCITY, Math.min(wanted, MAX_VELOCITY));
            at[i] += speed[i];
            if (at[i] < 0 || at[i] > 1) {
                at[i] = Math.max(0, Math.min(at[i], 1));
                speed[i] /= -2;
            }
        }
    }
}
