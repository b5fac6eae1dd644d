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
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.series.CsvTable;
import org.jonaki.model.series.NumberColumn;

/** Gathers the columns of a weather table, whatever its format calls them. */
final class WeatherBuilder {
    private static final Range ANY = Range.between(-1e12, 1e12);

    /** NASA writes -999 for a missing value, and TMY3 -9900. */
    private static final double MISSING_BELOW = -900;

    private final CsvTable table;
    private final Map<WeatherVariable, double[]> columns = new EnumMap<>(WeatherVariable.class);
    private double windHeightM = 10;
    private OptionalDouble tiltDeg = OptionalDouble.empty();

    WeatherBuilder(CsvTable table) {
        this.table = table;
    }

    /** Takes the first of these columns that the table has, if any. */
    WeatherBuilder addColumn(WeatherVariable variable, String... names) {
        return addColumn(variable, 1, names);
    }

    WeatherBuilder addColumn(WeatherVariable variable, double factor, String... names) {
        Stream.of(names)
                .filter(table::has)
                .findFirst()
                .ifPresent(name -> addColumn(variable, factor, table.column(name), Double.POSITIVE_INFINITY));
        return this;
    }

    /** A second column for one measure is added to the first. One with no value at all is left out. */
    WeatherBuilder addColumn(WeatherVariable variable, double factor, int column, double missingFrom) {
        double[] values = NumberColumn.read(table, column, "the " + variable.description(), ANY, true);
        for (int row = 0; row < values.length; row++) {
            values[row] = values[row] < MISSING_BELOW || values[row] >= missingFrom ? Double.NaN : values[row] * factor;
            if (!Double.isNaN(values[row]) && !variable.range().contains(values[row])) {
                throw table.problem(
                        table.rows().get(row),
                        "the " + variable.description() + " is " + Range.plain(values[row]) + ", but must be "
                                + variable.range().description());
            }
        }
        if (Arrays.stream(values).anyMatch(value -> !Double.isNaN(value))) {
            double[] before = columns.getOrDefault(variable, new double[values.length]);
            Arrays.setAll(values, row -> values[row] + before[row]);
            columns.put(variable, values);
        }
        return this;
    }

    WeatherBuilder windHeightM(double heightM) {
        windHeightM = heightM;
        return this;
    }

    WeatherBuilder tiltDeg(OptionalDouble degrees) {
        tiltDeg = degrees;
        return this;
    }

    /** Reads a row's hour from separate columns. A table with no year has -1 for that column. */
    static Function<CsvTable.Row, LocalDateTime> hourFromColumns(
            int year, int month, int day, int hour, int firstHour) {
        return row -> {
            IntUnaryOperator at = column -> Integer.parseInt(row.cell(column).replaceFirst("[.,]0+$", ""));
            int inYear = year < 0 ? Weather.NEW_YEAR.getYear() : at.applyAsInt(year);
            return LocalDateTime.of(
                    inYear, at.applyAsInt(month), at.applyAsInt(day), at.applyAsInt(hour) - firstHour, 0);
        };
    }

    Weather build(
            String format, GeoLocation location, WeatherClock clock, Function<CsvTable.Row, LocalDateTime> startOf) {
        var hours = new ArrayList<Weather.Hour>();
        for (CsvTable.Row row : table.rows()) {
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
        return new Weather(table.file(), format, location, clock, List.copyOf(hours), columns, windHeightM, tiltDeg);
    }

    private Weather.Hour hourOf(CsvTable.Row row, Function<CsvTable.Row, LocalDateTime> startOf) {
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
