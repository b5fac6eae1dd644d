package org.jonaki.planner.resource;

import java.util.SplittableRandom;

/** Standard normal numbers, each somewhat like the one before. */
final class AutocorrelatedNoise {
    private final SplittableRandom random;
    private final double correlation;
    private double last;

    AutocorrelatedNoise(SplittableRandom random, double correlation) {
        this.random = random;
        this.correlation = correlation;
        this.last = random.nextGaussian();
    }

    double next() {
        last = correlation * last + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        return last;
    }
}
