package org.jonaki.planner.resource;

import java.util.SplittableRandom;

/** Standard normal numbers, each somewhat like the one before. */
final class Drift {
    private final SplittableRandom chance;
    private final double correlation;
    private double last;

    Drift(SplittableRandom chance, double correlation) {
        this.chance = chance;
        this.correlation = correlation;
        this.last = chance.nextGaussian();
    }

    double next() {
        last = correlation * last + Math.sqrt(1 - correlation * correlation) * chance.nextGaussian();
        return last;
    }
}
