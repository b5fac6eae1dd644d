package org.jonaki.planner.result;

import java.util.List;
import java.util.function.Supplier;

/** One piece of an answer. */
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

    /** A plot of the columns {@code ys} against the column {@code x}. Bars are stacked. */
    record Chart(String title, Style style, List<NamedValues> rows, String x, List<String> ys) implements ResultPart {

        public enum Style {
            LINES,
            BARS,
            DOTS
        }

        public static Chart of(String title, Style style, List<NamedValues> rows, String x, String... ys) {
            return new Chart(title, style, rows, x, List.of(ys));
        }
    }

    /** Something that the reader should know before trusting the figures. */
    record Note(String text) implements ResultPart {}

    /** A file for other commands, such as the chosen design's site file. Its text is made only if it is wanted. */
    record OutputFile(String fileName, Supplier<String> text) implements ResultPart {}

    /** The whole answer for one of the cases that a study compares. */
    record Case(String name, StudyResult answer) implements ResultPart {}
}
