package org.jonaki.planner.answer;

import java.util.List;
import java.util.function.Supplier;

/** One piece of an answer. */
public sealed interface Part {

    /** Further figures, under a key of their own. */
    record Facts(String key, String title, Figures figures) implements Part {}

    record Table(String key, String title, List<Figures> rows) implements Part {

        /** Those of any row. */
        public List<String> columns() {
            return rows.stream()
                    .flatMap(row -> row.byName().keySet().stream())
                    .distinct()
                    .toList();
        }
    }

    /** A plot of the columns {@code ys} against the column {@code x}. Bars are stacked. */
    record Chart(String title, Style style, List<Figures> rows, String x, List<String> ys) implements Part {

        public enum Style {
            LINES,
            BARS,
            DOTS
        }

        public static Chart of(String title, Style style, List<Figures> rows, String x, String... ys) {
            return new Chart(title, style, rows, x, List.of(ys));
        }
    }

    /** Something that the reader should know before trusting the figures. */
    record Note(String text) implements Part {}

    /** A file for other commands, such as the chosen design's site file. Its text is made only if it is wanted. */
    record Handover(String fileName, Supplier<String> text) implements Part {}

    /** The whole answer for one of the cases that a study compares. */
    record Case(String name, Answer answer) implements Part {}
}
