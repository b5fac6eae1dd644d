package org.jonaki.planner.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jonaki.input.Spelling;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.ValueFormat;

/** A chart, worked out to the coordinates that its template draws. */
public final class Drawing {
    public static final int WIDTH = 820;
    public static final int HEIGHT = 240;

    private static final int MOST_LABELS = 24;

    private final ResultPart.Chart chart;
    private final List<String> ys;
    private final List<String> names;
    private final Optional<Scale> across;
    private final Scale up;

    /** A label, this far along its axis. */
    public record Tick(int at, String label) {}

    /** One column of the chart, as the data of an SVG path. */
    public record Trace(String name, String path) {}

    public Drawing(ResultPart.Chart chart) {
        this.chart = chart;
        ys = chart.ys().stream()
                .filter(y -> values(y).anyMatch(value -> Math.abs(value) > 1e-9))
                .toList();
        names = ValueFormat.column(chart.x(), chart.rows());
        boolean bars = chart.style() == ResultPart.Chart.Style.BARS;
        across = bars || values(chart.x()).anyMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(Scale.over(values(chart.x())));
        up = Scale.over(
                bars
                        ? chart.rows().stream()
                                .flatMapToDouble(row ->
                                        DoubleStream.of(0, stacked(row, ys.size(), 1), stacked(row, ys.size(), -1)))
                        : ys.stream().flatMapToDouble(this::values));
    }

    public String style() {
        return Spelling.word(chart.style());
    }

    public String xLabel() {
        return ValueFormat.label(chart.x());
    }

    public List<Tick> xTicks() {
        int stride = (names.size() + MOST_LABELS - 1) / MOST_LABELS;
        return across.map(scale -> scale.ticks()
                        .mapToObj(value -> new Tick((int) (WIDTH * scale.share(value)), scale.label(value))))
                .orElseGet(() -> IntStream.range(0, names.size())
                        .filter(row -> row % stride == 0)
                        .mapToObj(row -> new Tick(x(row), names.get(row))))
                .toList();
    }

    public List<Tick> yTicks() {
        return up.ticks().mapToObj(value -> new Tick(y(value), up.label(value))).toList();
    }

    public List<Trace> traces() {
        return IntStream.range(0, ys.size())
                .mapToObj(i -> new Trace(
                        ValueFormat.label(ys.get(i)),
                        IntStream.range(0, names.size())
                                .mapToObj(row -> segment(i, row))
                                .collect(Collectors.joining())))
                .toList();
    }

    private String segment(int trace, int row) {
        double value = value(trace, row);
        if (!Double.isFinite(value)) {
            return "";
        }
        if (chart.style() == ResultPart.Chart.Style.BARS) {
            int half = (int) Math.max(1, Math.min(40, 0.38 * WIDTH / names.size()));
            double base = stacked(chart.rows().get(row), trace, Math.signum(value));
            return "M" + (x(row) - half) + " " + y(base) + "V" + y(base + value) + "h" + 2 * half + "V" + y(base) + "z";
        }
        // A line of no length is drawn as a dot.
        boolean joined =
                chart.style() == ResultPart.Chart.Style.LINES && row > 0 && Double.isFinite(value(trace, row - 1));
        return (joined ? "L" : "M") + x(row) + " " + y(value) + (joined ? "" : "h0");
    }

    /** The sum of a row's first columns that have this sign. */
    private double stacked(NamedValues row, int columns, double sign) {
        return ys.stream()
                .limit(columns)
                .mapToDouble(y -> ValueFormat.displayValue(y, row))
                .filter(value -> value * sign > 0)
                .sum();
    }

    private double value(int trace, int row) {
        return ValueFormat.displayValue(ys.get(trace), chart.rows().get(row));
    }

    private DoubleStream values(String key) {
        return chart.rows().stream().mapToDouble(row -> ValueFormat.displayValue(key, row));
    }

    private int x(int row) {
        double share = across.map(scale -> scale.share(
                        ValueFormat.displayValue(chart.x(), chart.rows().get(row))))
                .orElse((row + 0.5) / names.size());
        return (int) Math.round(WIDTH * share);
    }

    private int y(double value) {
        return (int) Math.round(HEIGHT * (1 - up.share(value)));
    }
}
