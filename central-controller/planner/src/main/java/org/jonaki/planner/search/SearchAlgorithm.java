package org.jonaki.planner.search;

import java.util.SplittableRandom;

/** A way to choose which designs are worked out. */
@FunctionalInterface
interface SearchAlgorithm {

    /** Returns when the survey is spent, or nothing new is to be found. */
    void explore(DesignEvaluator<?> evaluator, SplittableRandom random);
}
