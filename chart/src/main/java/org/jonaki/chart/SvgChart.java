package org.jonaki.chart;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One chart of a report. A page puts {@link #css} in its head, and {@link #html} where the chart belongs.
 *
 * @param events drawn as dashed vertical lines, each with its label as a tooltip
 */
public record SvgChart(
        String title, Style style, XAxis xAxis, List<DataSeries> series, AxisScale yScale, List<AxisTick> events) {
    public static final int WIDTH = 860;
    public static final int HEIGHT = 200;

    /** A value below the scale is drawn this far under it, so that it is seen to leave the chart. */
    private static final int OVERSHOOT = 6;

    private static final TemplateEngine TEMPLATES =
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, "org.jonaki.chart.templates");

    /** Bars are stacked: positive values upwards, and negative ones downwards. */
    public enum Style {
        LINES,
        BARS,
        DOTS
    }

    /** A value for each row. One that is not finite leaves a gap. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record DataSeries(String name, double[] values) {}

    /** On a scale that shows every value. */
    public static SvgChart of(String title, Style style, XAxis xAxis, List<DataSeries> series) {
        DoubleStream values = style == Style.BARS
                ? IntStream.range(0, series.isEmpty() ? 0 : series.get(0).values().length)
                        .boxed()
                        .flatMapToDouble(row -> DoubleStream.of(stack(series, row, 1), stack(series, row, -1)))
                : series.stream().flatMapToDouble(one -> Arrays.stream(one.values()));
        return new SvgChart(title, style, xAxis, series, AxisScale.over(values, 0), List.of());
    }

    /** The style element that every chart of a page shares. */
    public static String css() {
        return render("css.jte", null);
    }

    /** The legend and the drawing, with all text escaped. */
    public String html() {
        return render("chart.jte", this);
    }

    private static String render(String template, @Nullable Object model) {
        var html = new StringOutput();
        TEMPLATES.render(template, model, html);
        return html.toString();
    }

    public List<AxisTick> yTicks() {
        return yScale.ticks();
    }

    public static int x(double position) {
        return (int) Math.round(WIDTH * position);
    }

    public static int y(double position) {
        return (int) Math.min(HEIGHT + OVERSHOOT, Math.round(HEIGHT * (1 - position)));
    }

    /** The data of the SVG path of one series. */
    public String path(int index) {
        double[] values = series.get(index).values();
        var path = new StringBuilder();
        int row = 0;
        while (row < values.length) {
            int end = row + 1;
            if (Double.isFinite(values[row])) {
                end = style == Style.LINES ? endOfPixel(values, row) : end;
                path.append(
                        switch (style) {
                            case LINES -> line(values, row, end);
                            case BARS -> bar(index, row);
                            case DOTS -> dot(row, values[row]);
                        });
            }
            row = end;
        }
        return path.toString();
    }

    private int endOfPixel(double[] values, int from) {
        int end = from + 1;
        while (end < values.length && Double.isFinite(values[end]) && xOf(end) == xOf(from)) {
            end++;
        }
        return end;
    }

    /** Rows that share a pixel are drawn as their lowest and highest, so a long trace is short and loses no spike. */
    private String line(double[] values, int from, int end) {
        DoubleSummaryStatistics range = Arrays.stream(values, from, end).summaryStatistics();
        boolean rises = values[end - 1] >= values[from];
        double first = rises ? range.getMin() : range.getMax();
        double last = rises ? range.getMax() : range.getMin();
        boolean joined = from > 0 && Double.isFinite(values[from - 1]);
        return (joined ? "L" + xOf(from) + " " + yOf(first) : dot(from, first))
                + (yOf(last) == yOf(first) ? "" : "V" + yOf(last));
    }

    /** A line of no length, which its round cap makes a dot. */
    private String dot(int row, double value) {
        return "M" + xOf(row) + " " + yOf(value) + "h0";
    }

    private String bar(int index, int row) {
        double[] values = series.get(index).values();
        int halfWidth = (int) Math.max(1, Math.min(40, 0.38 * WIDTH / values.length));
        double base = stack(series.subList(0, index), row, Math.signum(values[row]));
        return "M" + (xOf(row) - halfWidth) + " " + yOf(base) + "V" + yOf(base + values[row]) + "h" + 2 * halfWidth
                + "V" + yOf(base) + "z";
    }

    /** The sum of a row's values that have this sign. */
    private static double stack(List<DataSeries> series, int row, double sign) {
        return series.stream()
                .mapToDouble(one -> one.values()[row])
                .filter(value -> value * sign > 0)
                .sum();
    }

    private int xOf(int row) {
        return x(xAxis.position().applyAsDouble(row));
    }

    private int yOf(double value) {
        return y(yScale.position(value));
    }
}
