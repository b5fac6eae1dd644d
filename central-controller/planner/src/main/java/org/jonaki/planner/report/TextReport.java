package org.jonaki.planner.report;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;

/** A study's result as plain text. */
final class TextReport {
    /** A longer table is cut to half of this. */
    private static final int MAX_ROWS = 24;

    private final StringBuilder text = new StringBuilder();

    private TextReport() {}

    static String text(StudyReport report) {
        var writer = new TextReport();
        writer.line(report.name() + " (" + report.kind() + " study, money in " + report.currency() + ")");
        writer.result(report.result());
        return writer.text.toString();
    }

    private void result(StudyResult result) {
        line(result.verdict());
        result.parts(ResultPart.Note.class).forEach(note -> line("Note: " + note.text()));
        keyFigures(result.figures());
        for (ResultPart part : result.parts()) {
            if (part instanceof ResultPart.KeyFigures keyFigures) {
                heading(keyFigures.title());
                keyFigures(keyFigures.figures());
            } else if (part instanceof ResultPart.Table table) {
                heading(table.title());
                table(table);
            }
        }
        List<ResultPart.Case> cases = result.parts(ResultPart.Case.class);
        if (!cases.isEmpty()) {
            heading("In words (--json and --out have each case in full)");
        }
        for (ResultPart.Case one : cases) {
            line("  " + one.name() + ": " + one.result().verdict());
            one.result().parts(ResultPart.Note.class).forEach(note -> line("    Note: " + note.text()));
        }
    }

    private void keyFigures(NamedValues figures) {
        List<String> keys = List.copyOf(figures.byName().keySet());
        List<String> labels = keys.stream().map(ValueFormat::label).toList();
        List<String> values =
                keys.stream().map(key -> ValueFormat.value(key, figures)).toList();
        for (int i = 0; i < keys.size(); i++) {
            line("  " + StringUtils.rightPad(labels.get(i), width(labels)) + "  "
                    + StringUtils.leftPad(values.get(i), width(values)));
        }
    }

    private void table(ResultPart.Table table) {
        List<NamedValues> rows = table.rows().size() > MAX_ROWS ? table.rows().subList(0, MAX_ROWS / 2) : table.rows();
        List<List<String>> columns =
                table.columns().stream().map(key -> column(key, rows)).toList();
        int height = columns.stream().mapToInt(List::size).max().orElse(0);
        for (int row = 0; row < height; row++) {
            var line = new StringBuilder();
            for (List<String> column : columns) {
                int own = row - (height - column.size());
                line.append("  ").append(StringUtils.leftPad(own < 0 ? "" : column.get(own), width(column)));
            }
            line(line.toString().stripTrailing());
        }
        if (rows.size() < table.rows().size()) {
            line("  and " + (table.rows().size() - rows.size()) + " more, in --json and --out");
        }
    }

    /** Its heading is wrapped to the width of its cells, so that a table fits a terminal. */
    private static List<String> column(String key, List<NamedValues> rows) {
        List<String> cells = ValueFormat.column(key, rows);
        String heading = WordUtils.wrap(ValueFormat.label(key), Math.max(8, width(cells)), "\n", false);
        return Stream.concat(heading.lines(), cells.stream()).toList();
    }

    private static int width(List<String> cells) {
        return cells.stream().mapToInt(String::length).max().orElse(0);
    }

    private void heading(String title) {
        text.append('\n');
        line(title);
    }

    /** A control character in a name could otherwise take over the terminal. */
    private void line(String line) {
        text.append(line.replaceAll("\\p{Cc}", " ")).append('\n');
    }
}
