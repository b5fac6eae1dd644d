package org.jonaki.planner.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Particle swarm, with the settings of Basu and others: 20 particles, whose inertia falls during a flight. */
final class Swarm implements Method {
    private static final int PARTICLES = 20;
    private static final double FIRST_INERTIA = 0.95;
    private static final double LAST_INERTIA = 0.2;
    private static final double PULL = 2;
    private static final double TOP_SPEED = 0.2;
    private static final int LONGEST_FLIGHT = 1_000;

    /** A swarm can settle in the wrong valley, so the budget is shared among this many flights or more. */
    private static final int FLIGHTS = 2;

    @Override
    public void explore(Survey<?> survey, SplittableRandom chance) {
        int steps = Math.max(5, Math.min(LONGEST_FLIGHT, survey.budget() / PARTICLES / FLIGHTS));
        survey.inRounds(() -> fly(survey, steps, chance));
    }

    private static void fly(Survey<?> survey, int steps, SplittableRandom chance) {
        List<double[]> positions = survey.scatter(PARTICLES, chance);
        var speeds = new double[PARTICLES][survey.axes().size()];
        var bests = new ArrayList<>(positions.stream().map(double[]::clone).toList());
        var bestScores = new ArrayList<>(survey.score(positions));
        for (int step = 0; step < steps && !survey.isSpent(); step++) {
            double inertia = FIRST_INERTIA + (LAST_INERTIA - FIRST_INERTIA) * step / steps;
            double[] leader = bests.get(bestScores.indexOf(Collections.min(bestScores)));
            for (int p = 0; p < PARTICLES; p++) {
                move(positions.get(p), speeds[p], inertia, bests.get(p), leader, chance);
            }
            List<Score> scores = survey.score(positions);
            for (int p = 0; p < PARTICLES; p++) {
                if (scores.get(p).beats(bestScores.get(p))) {
                    bests.set(p, positions.get(p).clone());
                    bestScores.set(p, scores.get(p));
                }
            }
        }
    }

    private static void move(
            double[] at, double[] speed, double inertia, double[] own, double[] leader, SplittableRandom chance) {
        for (int i = 0; i < at.length; i++) {
            double wanted = inertia * speed[i]
                    + PULL * chance.nextDouble() * (own[i] - at[i])
                    + PULL * chance.nextDouble() * (leader[i] - at[i]);
            speed[i] = Math.max(-TOP_SPEED, Math.min(wanted, TOP_SPEED));
            at[i] += speed[i];
            if (at[i] < 0 || at[i] > 1) {
                at[i] = Math.max(0, Math.min(at[i], 1));
                speed[i] /= -2;
            }
        }
    }
}
