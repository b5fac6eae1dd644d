package org.jonaki.control;

import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;

/** A genset that takes half a minute to start or to cool down. */
final class ToyEngine {
    SourceState state = SourceState.STOPPED;
    boolean asked;
    boolean fires = true;
    int starts;
    boolean answers = true;
    boolean byHand;
    boolean missesTheStop;
    double burntL;
    private long seconds;

    boolean isRunning() {
        return state == SourceState.RUNNING || byHand;
    }

    Report.Source report(Id id, Readings output) {
        return answers
                ? new Report.Source(id, state, starts == 0 ? output : output.with(Quantity.SPELL_S, seconds))
                : new Report.Source(id, SourceState.UNKNOWN, Readings.NONE);
    }

    void burn(double kw, double hours) {
        burntL += isRunning() ? (0.08145 * 30 + 0.246 * kw) * hours : 0;
    }

    void tick(long elapsedS) {
        seconds += elapsedS;
        asked |= missesTheStop;
        boolean done = seconds >= 30;
        SourceState next = switch (state) {
            case STOPPED -> asked ? SourceState.STARTING : state;
            case STARTING -> starting(done);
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

    private SourceState starting(boolean done) {
        if (!asked) {
            return SourceState.STOPPED;
        }
        return done && fires ? SourceState.RUNNING : state;
    }
}
