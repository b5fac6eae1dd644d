package org.jonaki.simulator.campaign;

import java.util.List;
import java.util.SplittableRandom;

/** The random choices of one seed. Numbers are whole, so that the generated files are easy to read. */
final class RandomChoices {
    private final SplittableRandom random;

    RandomChoices(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean chance(double share) {
        return random.nextDouble() < share;
    }

    /** Both ends included. */
    int between(int min, int max) {
        return random.nextInt(min, max + 1);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
