package org.jonaki.simulator.plant;

import java.util.SplittableRandom;

/** Clouds that pass over the whole village at once, on top of what the series has. */
final class CloudCover {
    private static final double MEAN_CLEAR_S = 900;
    private static final double MEAN_CLOUD_S = 180;

    /** The time constant of a cloud's edge. */
    private static final double EDGE_S = 5;

    private final SplittableRandom random;
    private double untilChangeS = Double.POSITIVE_INFINITY;
    private double target = 1;
    private double clearness = 1;

    CloudCover(SplittableRandom random) {
        this.random = random;
    }

    void start() {
        untilChangeS = MEAN_CLEAR_S * random.nextExponential();
    }

    /** The share of the sun that gets through. */
    double step(double seconds) {
        untilChangeS -= seconds;
        if (untilChangeS <= 0) {
            target = target < 1 ? 1 : random.nextDouble(0.2, 0.7);
            untilChangeS = (target < 1 ? MEAN_CLOUD_S : MEAN_CLEAR_S) * random.nextExponential();
        }
        clearness += (target - clearness) * seconds / (EDGE_S + seconds);
        return clearness;
    }
}
