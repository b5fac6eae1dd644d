package org.jonaki.simulator.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.simulator.scenario.ScenarioTrace;

/** One chart, worked out to the coordinates that its template draws. */
public final class Plot {
    public static final int WIDTH = 960;
    public static final int HEIGHT = 170;

    private static final int MOST_LINES = 8;

    private final String title;
    private final List<Curve> curves = new ArrayList<>();
    private final double low;
    private final double high;
    private final double gap;

    /** A measure, as the points of a polyline. */
    public record Curve(String name, String points) {}

    /** A grid line, this far along its axis. */
    public record Mark(int at, String label) {}

    /** Where {@code dropsZero} is set, a dead bus's zero runs off the bottom instead of flattening the rest. */
    Plot(String title, ScenarioTrace trace, List<String> names, boolean dropsZero) {
        this.title = title;
        List<String> shown = names.stream().limit(MOST_LINES).toList();
        DoubleSummaryStatistics range = shown.stream()
                .flatMapToDouble(name -> DoubleStream.concat(DoubleStream.of(trace.column(name)), DoubleStream.of(0)))
                .filter(value -> !dropsZero || value != 0)
                .summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double span = Math.max(range.getMax() - least, dropsZero ? 0.2 : 1);
        gap = roundGap(span / 4);
        low = Math.floor(least / gap) * gap;
        high = Math.ceil((least + span) / gap - 1e-9) * gap;
        shown.forEach(name -> curves.add(new Curve(name, points(trace.column(name)))));
    }

    public String title() {
        return title;
    }

    public List<Curve> curves() {
        return curves;
    }

    public List<Mark> marks() {
        return IntStream.rangeClosed(0, (int) Math.round((high - low) / gap))
                .mapToDouble(n -> (double) (Math.round(low / gap) + n) * gap)
                .mapToObj(value -> new Mark(y(value), Range.plain(value)))
                .toList();
    }

    /** The lowest and the highest sample of each column of pixels, so that no spike is lost. */
    private String points(double[] values) {
        var points = new StringBuilder();
        String last = "";
        for (int x = 0; x <= WIDTH; x++) {
            int from = (int) Math.min(values.length - 1, (long) x * values.length / WIDTH);
            int to = (int) Math.max(from + 1, Math.min(values.length, (x + 1L) * values.length / WIDTH));
            DoubleSummaryStatistics column = Arrays.stream(values, from, to).summaryStatistics();
            boolean rises = values[to - 1] >= values[from];
            for (double value :
                    List.of(rises ? column.getMin() : column.getMax(), rises ? column.getMax() : column.getMin())) {
                String point = x + "," + y(value) + " ";
                points.append(point.equals(last) ? "" : point);
                last = point;
            }
        }
        return points.toString().strip();
    }

    private int y(double value) {
        return (int) Math.min(HEIGHT + 6, Math.round(HEIGHT * (high - value) / (high - low)));
    }

    private static double roundGap(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return DoubleStream.of(1, 2, 2.5, 5)
                .map(factor -> factor * power)
                .filter(round -> round >= rough)
                .findFirst()
                .orElse(10 * power);
    }
}
