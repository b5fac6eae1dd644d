package org.jonaki.control;

import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;

/** A genset that takes half a minute to start or to cool down. */
final class FakeGenset {
    SourceState state = SourceState.STOPPED;
    boolean runRequested;
    boolean canStart = true;
    int starts;
    boolean reports = true;
    boolean runByHand;
    boolean ignoresStop;
    double burntL;
    private long seconds;

    boolean isRunning() {
        return state == SourceState.RUNNING || runByHand;
    }

    Report.Source report(Id id, Readings output) {
        return reports
                ? new Report.Source(id, state, starts == 0 ? output : output.with(Quantity.SPELL_S, seconds))
                : new Report.Source(id, SourceState.UNKNOWN, Readings.NONE);
    }

    void burn(double kw, double hours) {
        burntL += isRunning() ? (0.08145 * 30 + 0.246 * kw) * hours : 0;
    }

    void tick(long elapsedS) {
        seconds += elapsedS;
        runRequested |= ignoresStop;
        boolean done = seconds >= 30;
        SourceState next = switch (state) {
            case STOPPED -> runRequested ? SourceState.STARTING : state;
            case STARTING -> starting(done);
            case RUNNING -> runRequested ? state : SourceState.STOPPING;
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
        if (!runRequested) {
            return SourceState.STOPPED;
        }
        return done && canStart ? SourceState.RUNNING : state;
    }
}
