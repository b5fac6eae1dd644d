package org.jonaki.planner.result;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jonaki.chart.SvgChart;
import org.jonaki.chart.XAxis;

/** One piece of a study's result. */
public sealed interface ResultPart {

    /** Further figures, under a key of their own. */
    record KeyFigures(String key, String title, NamedValues figures) implements ResultPart {}

    record Table(String key, String title, List<NamedValues> rows) implements ResultPart {

        /** Those of any row. */
        public List<String> columns() {
            return rows.stream()
                    .flatMap(row -> row.byName().keySet().stream())
                    .distinct()
                    .toList();
        }
    }

    /** The columns {@code ys} against the column {@code x}. */
    record Chart(String title, SvgChart.Style style, List<NamedValues> rows, String x, List<String> ys)
            implements ResultPart {
        /** A column that is all zeros is left out. */
        public SvgChart draw() {
            double[] xs = values(x);
            XAxis xAxis = style == SvgChart.Style.BARS || Arrays.stream(xs).anyMatch(Double::isNaN)
                    ? XAxis.ofNames(ValueFormat.label(x), ValueFormat.column(x, rows))
                    : XAxis.ofNumbers(ValueFormat.label(x), xs);
            List<SvgChart.DataSeries> series = ys.stream()
                    .map(y -> new SvgChart.DataSeries(ValueFormat.label(y), values(y)))
                    .filter(one -> Arrays.stream(one.values()).anyMatch(value -> Math.abs(value) > 1e-9))
                    .toList();
            return SvgChart.of(title, style, xAxis, series);
        }

        private double[] values(String key) {
            return rows.stream()
                    .mapToDouble(row -> ValueFormat.displayValue(key, row))
                    .toArray();
        }
    }

    /** Something that the reader should know before trusting the figures. */
    record Note(String text) implements ResultPart {}

    /** A file for other commands, such as the chosen design's site file. Its text is made only if it is wanted. */
    record OutputFile(String fileName, Supplier<String> text) implements ResultPart {}

    /** The whole result for one of the cases that a study compares. */
    record Case(String name, StudyResult result) implements ResultPart {}
}
