package org.jonaki.model.series;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/** A village's load and solar yield at even steps. Each row holds the means over the step that begins at its time. */
public final class Series {
    private final Instant start;
    private final Duration step;
    private final double[] loadKw;
    private final double[] pvKwPerKwp;

    public Series(Instant start, Duration step, double[] loadKw, double[] pvKwPerKwp) {
        if (loadKw.length == 0 || loadKw.length != pvKwPerKwp.length) {
            throw new IllegalArgumentException("a series needs columns of one length, with at least one row");
        }
        this.start = start;
        this.step = step;
        this.loadKw = loadKw.clone();
        this.pvKwPerKwp = pvKwPerKwp.clone();
    }

    public int rows() {
        return loadKw.length;
    }

    public Duration step() {
        return step;
    }

    public Instant time(int row) {
        return start.plus(step.multipliedBy(row));
    }

    public double loadKw(int row) {
        return loadKw[row];
    }

    public double pvKwPerKwp(int row) {
        return pvKwPerKwp[row];
    }

    /** The row in force at a time, with the series repeating for ever in both directions. */
    public int rowAt(Instant time) {
        return Math.floorMod(Math.floorDiv(Duration.between(start, time).toMillis(), step.toMillis()), rows());
    }

    public double peakLoadKw() {
        return Arrays.stream(loadKw).max().orElseThrow();
    }

    public double loadKwh() {
        return Arrays.stream(loadKw).sum() * stepHours();
    }

    public double pvKwhPerKwp() {
        return Arrays.stream(pvKwPerKwp).sum() * stepHours();
    }

    public double stepHours() {
        return step.toMillis() / 3_600_000.0;
    }
}
