package org.jonaki.model.series;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Wind;

/** A village's load and yields at even steps. Each row holds the means over the step that begins at its time. */
public final class Series {
    private final Instant start;
    private final Duration step;
    private final double[] loadKw;
    private final double[] pvKwPerKwp;
    private final double[] windKwPerKw;
    private final double[] hydroKwPerKw;

    /** A series with no wind and no water. */
    public Series(Instant start, Duration step, double[] loadKw, double[] pvKwPerKwp) {
        this(start, step, loadKw, pvKwPerKwp, new double[loadKw.length], new double[loadKw.length]);
    }

    public Series(
            Instant start,
            Duration step,
            double[] loadKw,
            double[] pvKwPerKwp,
            double[] windKwPerKw,
            double[] hydroKwPerKw) {
        if (loadKw.length == 0
                || Stream.of(pvKwPerKwp, windKwPerKw, hydroKwPerKw)
                        .anyMatch(column -> column.length != loadKw.length)) {
            throw new IllegalArgumentException("a series needs columns of one length, with at least one row");
        }
        this.start = start;
        this.step = step;
        this.loadKw = loadKw.clone();
        this.pvKwPerKwp = pvKwPerKwp.clone();
        this.windKwPerKw = windKwPerKw.clone();
        this.hydroKwPerKw = hydroKwPerKw.clone();
    }

    public int rows() {
        return loadKw.length;
    }

    public Duration step() {
        return step;
    }

    public Instant time(int row) {
        return start.plusMillis(step.toMillis() * row);
    }

    public double loadKw(int row) {
        return loadKw[row];
    }

    public double pvKwPerKwp(int row) {
        return pvKwPerKwp[row];
    }

    public double[] values(Column column) {
        return of(column).clone();
    }

    private double[] of(Column column) {
        return switch (column) {
            case LOAD -> loadKw;
            case PV -> pvKwPerKwp;
            case WIND -> windKwPerKw;
            case HYDRO -> hydroKwPerKw;
        };
    }

    static Column columnOf(Renewable source) {
        return source instanceof Pv ? Column.PV : source instanceof Wind ? Column.WIND : Column.HYDRO;
    }

    /** What a source could give, before any curtailment. */
    public double availableKw(Renewable source, int row) {
        return source.ratedKw() * of(columnOf(source))[row];
    }

    public double availableKw(List<Renewable> sources, int row) {
        double sumKw = 0;
        for (Renewable source : sources) {
            sumKw += availableKw(source, row);
        }
        return sumKw;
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
