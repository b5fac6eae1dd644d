package org.jonaki.model.series;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;

/** Brings a series to one layout: units in the header, one column of times, and no rows of totals. */
final class SeriesLayout {
    static final String TIME = "time";
    static final String UTC_TIME = "time_utc";

    private static final String DATE = "date";
    private static final List<String> TIME_COLUMN_NAMES = List.of(
            TIME, "timestamp", "datetime", "date_time", "date_per_time", "time_stamp", "local_time", UTC_TIME, DATE);
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?[km]?wh?(/kwp?)?[)\\]]?");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|average|mean|max|min):?");

    private SeriesLayout() {}

    /** The column names that tell a header from a title. The first three are the example in error messages. */
    static List<String> knownNames() {
        var names = new LinkedHashSet<>(List.of(TIME, Column.LOAD.key(), Column.PV.key()));
        names.addAll(TIME_COLUMN_NAMES);
        for (Column column : Column.values()) {
            names.addAll(column.baseNames());
            column.headings().forEach(heading -> names.add(heading.name()));
        }
        return List.copyOf(names);
    }

    static String timeColumnName(CsvTable table) {
        return TIME_COLUMN_NAMES.stream().filter(table::has).findFirst().orElse(TIME);
    }

    static CsvTable normalise(CsvTable table) {
        return withDatesJoined(withoutSummary(withUnitsJoined(table)));
    }

    private static CsvTable withUnitsJoined(CsvTable table) {
        if (table.rows().isEmpty() || table.rows().get(0).cells().stream().noneMatch(UNIT.asMatchPredicate())) {
            return table;
        }
        CsvTable.Row units = table.rows().get(0);
        if (units.cells().stream().anyMatch(cell -> cell.matches("[-+]?\\d.*"))) {
            return table;
        }
        var names = new ArrayList<>(table.header().cells());
        for (int i = 0; i < names.size(); i++) {
            String unit = units.cell(i);
            if (UNIT.matcher(unit).matches()
                    && !CsvTable.normalisedName(names.get(i)).endsWith("_" + CsvTable.normalisedName(unit))) {
                names.set(i, names.get(i) + " " + unit);
            }
        }
        var header = new CsvTable.Row(table.header().line(), names);
        return new CsvTable(
                table.file(),
                table.separator(),
                header,
                table.rows().subList(1, table.rows().size()));
    }

    private static CsvTable withoutSummary(CsvTable table) {
        int column = table.column(table.has(DATE) ? DATE : timeColumnName(table));
        int end = table.rows().size();
        while (end > 0
                && SUMMARY.matcher(table.rows().get(end - 1).cell(column)).matches()) {
            end--;
        }
        return table.withRows(table.rows().subList(0, end));
    }

    private static CsvTable withDatesJoined(CsvTable table) {
        if (!table.has(DATE) || timeColumnName(table).equals(DATE)) {
            return table;
        }
        int date = table.column(DATE);
        int time = table.column(timeColumnName(table));
        return table.withRows(table.rows().stream()
                .map(row -> {
                    if (!row.cell(time).matches("\\d{1,2}:.*")) {
                        return row;
                    }
                    var cells = new ArrayList<>(row.cells());
                    cells.set(time, row.cell(date) + " " + row.cell(time));
                    return new CsvTable.Row(row.line(), cells);
                })
                .toList());
    }
}
