package org.jonaki.control;

import org.jonaki.protocol.SourceState;

/** A genset that takes half a minute to start or to cool down. */
final class ToyEngine {
    SourceState state = SourceState.STOPPED;
    boolean fires = true;
    int starts;
    private int seconds;

    boolean isRunning() {
        return state == SourceState.RUNNING;
    }

    void tick(boolean asked) {
        boolean done = ++seconds >= 30;
        SourceState next = switch (state) {
            case STOPPED -> asked ? SourceState.STARTING : state;
            case STARTING -> starting(asked, done);
            case RUNNING -> asked ? state : SourceState.STOPPING;
            case STOPPING -> done ? SourceState.STOPPED : state;
            default -> state;
        };
        if (next != state) {
            starts += next == SourceState.STARTING ? 1 : 0;
            seconds = 0;
            state = next;
        }
    }

    private SourceState starting(boolean asked, boolean done) {
        if (!asked) {
            return SourceState.STOPPED;
        }
        return done && fires ? SourceState.RUNNING : state;
    }
}
