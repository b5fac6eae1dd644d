package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.function.ToDoubleFunction;
import org.jonaki.simulator.rig.Rig;

/** Follows one expectation through a run, and keeps the one sample that decides it. */
final class ExpectationMonitor {
    private final Expectation expectation;
    private final ToDoubleFunction<Rig> measure;
    private Duration lastSampled = Duration.ofNanos(-1);
    private double value = Double.NaN;
    private Instant when = Instant.EPOCH;

    ExpectationMonitor(Expectation expectation, ToDoubleFunction<Rig> measure) {
        this.expectation = expectation;
        this.measure = measure;
    }

    /** A step counts if any part of it is in the window, so that no window falls between two coarse steps. */
    void sample(Rig rig, Duration elapsed) {
        boolean inWindow = elapsed.compareTo(expectation.from()) >= 0 && lastSampled.compareTo(expectation.to()) < 0;
        lastSampled = elapsed;
        if (inWindow) {
            double latest = measure.applyAsDouble(rig);
            if (Double.isNaN(value) || supersedes(latest)) {
                value = latest;
                when = rig.plant().time();
            }
        }
    }

    ScenarioResult.ExpectationResult verdict() {
        return new ScenarioResult.ExpectationResult(expectation, expectation.distanceOutside(value) == 0, value, when);
    }

    /** The first miss decides "always", the nearest miss or first hit "sometime", and the last sample "finally". */
    private boolean supersedes(double latest) {
        return switch (expectation.mode()) {
            case ALWAYS -> expectation.distanceOutside(value) == 0;
            case SOMETIME -> expectation.distanceOutside(latest) < expectation.distanceOutside(value);
            case FINALLY -> true;
        };
    }
}
