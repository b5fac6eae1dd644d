package org.jonaki.planner.study;

import java.util.function.DoubleConsumer;
import org.jonaki.planner.answer.Answer;

/** A study that has been read and found sound, but not yet worked out. */
@FunctionalInterface
public interface Question {

    /** Tells {@code progress} how much is done, from 0 to 1, on the calling thread. */
    Answer answer(DoubleConsumer progress);
}
