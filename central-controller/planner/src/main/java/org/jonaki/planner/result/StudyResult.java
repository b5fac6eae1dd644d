package org.jonaki.planner.result;

import java.util.List;
import java.util.stream.Stream;
import org.jonaki.chart.SvgChart;

/**
 * What a study found.
 *
 * @param verdict one sentence
 * @param withinLimits whether it found a solution within the study's limits
 * @param figures the few by which cases are compared
 */
public record StudyResult(String verdict, boolean withinLimits, NamedValues figures, List<ResultPart> parts) {

    public StudyResult(String verdict, boolean withinLimits, NamedValues figures) {
        this(verdict, withinLimits, figures, List.of());
    }

    public StudyResult with(List<? extends ResultPart> more) {
        List<ResultPart> all = Stream.concat(parts.stream(), more.stream()).toList();
        return new StudyResult(verdict, withinLimits, figures, all);
    }

    public StudyResult with(ResultPart part) {
        return with(List.of(part));
    }

    public StudyResult withNote(String text) {
        return with(new ResultPart.Note(text));
    }

    public StudyResult withFigures(String key, String title, NamedValues more) {
        return with(new ResultPart.KeyFigures(key, title, more));
    }

    public StudyResult withTable(String key, String title, List<NamedValues> rows) {
        return with(new ResultPart.Table(key, title, rows));
    }

    public StudyResult withChart(String title, SvgChart.Style style, List<NamedValues> rows, String x, String... ys) {
        return with(new ResultPart.Chart(title, style, rows, x, List.of(ys)));
    }

    /** With a chart of the table that was added last, under the same title. */
    public StudyResult withTableChart(SvgChart.Style style, String x, String... ys) {
        var table = (ResultPart.Table) parts.get(parts.size() - 1);
        return withChart(table.title(), style, table.rows(), x, ys);
    }

    public <T extends ResultPart> List<T> parts(Class<T> kind) {
        return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
