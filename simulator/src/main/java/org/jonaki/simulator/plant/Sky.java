package org.jonaki.simulator.plant;

import java.util.SplittableRandom;

/** Clouds that pass over the whole village at once, on top of what the series has. */
final class Sky {
    private static final double MEAN_CLEAR_S = 900;
    private static final double MEAN_CLOUD_S = 180;

    /** The time constant of a cloud's edge. */
    private static final double EDGE_S = 5;

    private final SplittableRandom random;
    private double spellS = Double.POSITIVE_INFINITY;
    private double target = 1;
    private double clearness = 1;

    Sky(SplittableRandom random) {
        this.random = random;
    }

    void liven() {
        spellS = MEAN_CLEAR_S * random.nextExponential();
    }

    /** The share of the sun that gets through. */
    double step(double seconds) {
        spellS -= seconds;
        if (spellS <= 0) {
            target = target < 1 ? 1 : random.nextDouble(0.2, 0.7);
            spellS = (target < 1 ? MEAN_CLOUD_S : MEAN_CLEAR_S) * random.nextExponential();
        }
        clearness += (target - clearness) * seconds / (EDGE_S + seconds);
        return clearness;
    }
}
