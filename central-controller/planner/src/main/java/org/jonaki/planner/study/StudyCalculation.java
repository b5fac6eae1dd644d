package org.jonaki.planner.study;

import java.util.function.DoubleConsumer;
import org.jonaki.planner.result.StudyResult;

/** A study that has been read and checked, but not yet worked out. */
@FunctionalInterface
public interface StudyCalculation {

    /** Tells {@code progress} how much is done, from 0 to 1, on the calling thread. */
    StudyResult run(DoubleConsumer progress);
}
