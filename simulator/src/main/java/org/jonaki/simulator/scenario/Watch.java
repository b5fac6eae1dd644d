package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.function.ToDoubleFunction;
import org.jonaki.simulator.rig.Rig;

/** Follows one expectation through a run, and keeps the one sample that decides it. */
final class Watch {
    private final Expectation expectation;
    private final ToDoubleFunction<Rig> measure;
    private Duration last = Duration.ofNanos(-1);
    private double value = Double.NaN;
    private Instant when = Instant.EPOCH;

    Watch(Expectation expectation, ToDoubleFunction<Rig> measure) {
        this.expectation = expectation;
        this.measure = measure;
    }

    /** A step counts if any part of it is in the window, so that no window falls between two coarse steps. */
    void sample(Rig rig, Duration elapsed) {
        boolean inWindow = elapsed.compareTo(expectation.from()) >= 0 && last.compareTo(expectation.to()) < 0;
        last = elapsed;
        if (inWindow) {
            double now = measure.applyAsDouble(rig);
            if (Double.isNaN(value) || supersedes(now)) {
                value = now;
                when = rig.plant().time();
            }
        }
    }

    Outcome.Verdict verdict() {
        return new Outcome.Verdict(expectation, expectation.miss(value) == 0, value, when);
    }

    /** The first miss decides "always", the nearest miss or first hit "sometime", and the last sample "finally". */
    private boolean supersedes(double now) {
        return switch (expectation.mode()) {
            case ALWAYS -> expectation.miss(value) == 0;
            case SOMETIME -> expectation.miss(now) < expectation.miss(value);
            case FINALLY -> true;
        };
    }
}
