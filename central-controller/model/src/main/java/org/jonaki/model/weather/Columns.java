package org.jonaki.model.weather;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.series.NumberColumn;
import org.jonaki.model.series.Table;

/** Gathers the columns of a weather table, whatever its format calls them. */
final class Columns {
    private static final Range ANY = Range.between(-1e12, 1e12);

    /** NASA writes -999 for a missing value, and TMY3 -9900. */
    private static final double MISSING_BELOW = -900;

    private final Table table;
    private final Map<Measure, double[]> columns = new EnumMap<>(Measure.class);
    private double windHeightM = 10;
    private OptionalDouble tiltDeg = OptionalDouble.empty();

    Columns(Table table) {
        this.table = table;
    }

    /** Takes the first of these columns that the table has, if any. */
    Columns take(Measure measure, String... names) {
        return take(measure, 1, names);
    }

    Columns take(Measure measure, double factor, String... names) {
        Stream.of(names)
                .filter(table::has)
                .findFirst()
                .ifPresent(name -> take(measure, factor, table.column(name), Double.POSITIVE_INFINITY));
        return this;
    }

    /** A second column for one measure is added to the first. One with no value at all is left out. */
    Columns take(Measure measure, double factor, int column, double missingFrom) {
        double[] values = NumberColumn.read(table, column, "the " + measure.words(), ANY, true);
        for (int row = 0; row < values.length; row++) {
            values[row] = values[row] < MISSING_BELOW || values[row] >= missingFrom ? Double.NaN : values[row] * factor;
            if (!Double.isNaN(values[row]) && !measure.range().contains(values[row])) {
                throw table.problem(
                        table.rows().get(row),
                        "the " + measure.words() + " is " + Range.plain(values[row]) + ", but must be "
                                + measure.range().description());
            }
        }
        if (Arrays.stream(values).anyMatch(value -> !Double.isNaN(value))) {
            double[] before = columns.getOrDefault(measure, new double[values.length]);
            Arrays.setAll(values, row -> values[row] + before[row]);
            columns.put(measure, values);
        }
        return this;
    }

    Columns windAt(double heightM) {
        windHeightM = heightM;
        return this;
    }

    Columns tilted(OptionalDouble degrees) {
        tiltDeg = degrees;
        return this;
    }

    /** For the hour of a row that has it in columns of their own. A table with no year has -1 for that column. */
    static Function<Table.Row, LocalDateTime> calendar(int year, int month, int day, int hour, int firstHour) {
        return row -> LocalDateTime.of(
                year < 0 ? Weather.NEW_YEAR.getYear() : whole(row.cell(year)),
                whole(row.cell(month)),
                whole(row.cell(day)),
                whole(row.cell(hour)) - firstHour,
                0);
    }

    private static int whole(String cell) {
        return Integer.parseInt(cell.replaceFirst("[.,]0+$", ""));
    }

    Weather weather(String format, Place place, Clock clock, Function<Table.Row, LocalDateTime> startOf) {
        var hours = new ArrayList<Weather.Hour>();
        for (Table.Row row : table.rows()) {
            Weather.Hour hour = hourOf(row, startOf);
            if (!hours.isEmpty() && !follows(hour, hours.get(hours.size() - 1))) {
                throw table.problem(
                        row,
                        "this row is not an hour after the one above. Weather must be hourly, with no row missing or repeated.");
            }
            hours.add(hour);
        }
        if (columns.isEmpty()) {
            throw table.problem(table.header(), "this " + format + " file has no sun, wind or temperature in it");
        }
        return new Weather(table.file(), format, place, clock, List.copyOf(hours), columns, windHeightM, tiltDeg);
    }

    private Weather.Hour hourOf(Table.Row row, Function<Table.Row, LocalDateTime> startOf) {
        try {
            return new Weather.Hour(row.line(), startOf.apply(row));
        } catch (DateTimeException | NumberFormatException e) {
            throw table.problem(row, "the date and hour of this row cannot be read");
        }
    }

    private static boolean follows(Weather.Hour hour, Weather.Hour before) {
        return hour.start().equals(before.start().plusHours(1))
                || (!hour.isLeapDay() && hour.ofYear() == (before.ofYear() + 1) % Weather.YEAR_H);
    }
}
