package org.jonaki.model.series;

import static java.util.Objects.requireNonNull;
import static org.jonaki.model.series.Column.HYDRO;
import static org.jonaki.model.series.Column.LOAD;
import static org.jonaki.model.series.Column.PV;
import static org.jonaki.model.series.Column.WIND;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jonaki.model.site.Renewable;

/** A village's load and yields at even steps. Each row holds the means over the step that begins at its time. */
public final class Series {
    private final Instant start;
    private final Duration step;
    private final double[] loadKw;
    private final Map<Column, double[]> columns = new EnumMap<>(Column.class);

    /** A series with no wind and no water. */
    public Series(Instant start, Duration step, double[] loadKw, double[] pvKwPerKwp) {
        this(start, step, Map.of(LOAD, loadKw, PV, pvKwPerKwp));
    }

    public Series(
            Instant start,
            Duration step,
            double[] loadKw,
            double[] pvKwPerKwp,
            double[] windKwPerKw,
            double[] hydroKwPerKw) {
        this(start, step, Map.of(LOAD, loadKw, PV, pvKwPerKwp, WIND, windKwPerKw, HYDRO, hydroKwPerKw));
    }

    /** A column that is not given is all zeros. */
    Series(Instant start, Duration step, Map<Column, double[]> given) {
        int rows = given.values().iterator().next().length;
        if (rows == 0 || given.values().stream().anyMatch(column -> column.length != rows)) {
            throw new IllegalArgumentException("a series needs columns of one length, with at least one row");
        }
        this.start = start;
        this.step = step;
        for (Column column : Column.values()) {
            columns.put(column, given.getOrDefault(column, new double[rows]).clone());
        }
        loadKw = of(LOAD);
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
        return of(PV)[row];
    }

    public double[] values(Column column) {
        return of(column).clone();
    }

    private double[] of(Column column) {
        return requireNonNull(columns.get(column));
    }

    /** What a source could give, before any curtailment. */
    public double availableKw(Renewable source, int row) {
        return source.ratedKw() * of(Column.of(source))[row];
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
        return Arrays.stream(of(PV)).sum() * stepHours();
    }

    public double stepHours() {
        return step.toMillis() / 3_600_000.0;
    }
}
