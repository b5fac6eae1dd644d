package org.jonaki.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A chart's horizontal axis.
 *
 * @param position of each row, from 0 to 1
 */
public record XAxis(String title, IntToDoubleFunction position, List<AxisTick> ticks) {
    private static final int MAX_LABELS = 24;

    /** Each row lies at its value. */
    public static XAxis ofNumbers(String title, double[] values) {
        AxisScale scale = AxisScale.over(Arrays.stream(values), 0);
        return new XAxis(title, row -> scale.position(values[row]), scale.ticks());
    }

    /** The rows are evenly spaced, and labelled as far as there is room. */
    public static XAxis ofNames(String title, List<String> names) {
        IntToDoubleFunction position = row -> (row + 0.5) / names.size();
        int stride = (names.size() + MAX_LABELS - 1) / MAX_LABELS;
        return new XAxis(
                title,
                position,
                IntStream.iterate(0, row -> row < names.size(), row -> row + stride)
                        .mapToObj(row -> new AxisTick(position.applyAsDouble(row), names.get(row)))
                        .toList());
    }
}
