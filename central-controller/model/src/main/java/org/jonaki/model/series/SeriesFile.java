package org.jonaki.model.series;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;

/** Reads a CSV file of load and yields. docs/series.md lists what it takes. */
public final class SeriesFile {
    public static final int MAX_MEGABYTES = 64;

    private SeriesFile() {}

    /** Reads the file for a site: in its time zone, and with a column for each kind of renewable that it has. */
    public static Series read(Path file, Site site) {
        var required = EnumSet.of(Column.LOAD);
        site.sources(Renewable.class).forEach(source -> required.add(Column.of(source)));
        TextFile text = TextFile.readAnyEncoding(file, MAX_MEGABYTES);
        // A household's array may join a site that has none.
        return readColumns(text, site.timezone(), required, Set.of(Column.PV), Duration.ZERO)
                .toSeries();
    }

    /** Reads load and sun, taking times that carry no offset to be in {@code zone}. */
    public static Series read(Path file, ZoneId zone) {
        return parse(TextFile.readAnyEncoding(file, MAX_MEGABYTES), zone);
    }

    public static Series parse(TextFile file, ZoneId zone) {
        return readColumns(file, zone, EnumSet.of(Column.LOAD, Column.PV), Set.of(), Duration.ZERO)
                .toSeries();
    }

    /** Reads whatever columns there are, and fills gaps up to {@code longestGap}. */
    public static MeasuredSeries readColumns(TextFile file, ZoneId zone, Duration maxGap) {
        return readColumns(file, zone, Set.of(), EnumSet.allOf(Column.class), maxGap);
    }

    private static MeasuredSeries readColumns(
            TextFile file, ZoneId zone, Set<Column> required, Set<Column> optional, Duration maxGap) {
        CsvTable table = SeriesLayout.normalise(CsvTable.read(file, SeriesLayout.knownNames()));
        if (table.rows().size() < 2) {
            throw table.problem(table.header(), "a series needs at least two rows under its header");
        }
        table.requireNoStrayCells();
        String timeName = SeriesLayout.timeColumnName(table);
        TimeColumn times = TimeColumn.read(
                table, timeName, timeName.equals(SeriesLayout.UTC_TIME) ? ZoneOffset.UTC : zone, maxGap);

        var columns = new EnumMap<Column, double[]>(Column.class);
        var headers = new EnumMap<Column, String>(Column.class);
        var filled = new BitSet();
        for (Column column : Column.values()) {
            Optional<Column.Heading> heading = column.headingIn(table);
            if (heading.isEmpty()
                    && (required.contains(column)
                            || (column == Column.LOAD
                                    && column.baseNames().stream().anyMatch(table::has)))) {
                throw missingColumn(table, column);
            }
            if (heading.isPresent() && (required.contains(column) || optional.contains(column))) {
                double[] values = read(table, column, heading.get(), times, maxGap);
                IntStream.range(0, values.length)
                        .filter(i -> Double.isNaN(values[i]))
                        .forEach(filled::set);
                columns.put(column, SeriesGaps.fill(values, times.step()));
                headers.put(
                        column, table.header().cell(table.column(heading.get().name())));
            }
        }
        if (columns.isEmpty()) {
            throw missingColumn(table, Column.LOAD);
        }
        return new MeasuredSeries(times.start(), times.step(), columns, headers, filled.cardinality());
    }

    private static double[] read(
            CsvTable table, Column column, Column.Heading heading, TimeColumn times, Duration maxGap) {
        double toKw = heading.toKw(times.step());
        Range range =
                toKw == 1 ? column.range() : Range.between(0, column.range().max() / toKw);
        double[] byRow =
                NumberColumn.read(table, table.column(heading.name()), heading.name(), range, !maxGap.isZero());
        int[] slots = times.stepIndexes(byRow.length);
        var values = new double[Math.max(slots[0], slots[slots.length - 1]) + 1];
        Arrays.fill(values, Double.NaN);
        for (int row = 0; row < byRow.length; row++) {
            values[slots[row]] = toKw < 1 ? byRow[row] / (1 / toKw) : byRow[row] * toKw;
        }
        SeriesGaps.firstLongerThan(maxGap, values, times.step()).ifPresent(slot -> {
            int row = IntStream.range(0, slots.length)
                    .boxed()
                    .min(Comparator.comparingInt(i -> Math.abs(slots[i] - slot)))
                    .orElseThrow();
            throw table.problem(
                    table.rows().get(row), heading.name() + " has a gap from here that is too long to fill");
        });
        return values;
    }

    private static BadInputException missingColumn(CsvTable table, Column column) {
        String watts = column.key().replaceFirst("_kw", "_w");
        return column.baseNames().stream()
                .filter(table::has)
                .findFirst()
                .map(baseName -> table.problem(
                        table.header(),
                        "the column " + baseName + " does not say its unit. Name it " + column.key() + " or " + watts
                                + "."))
                .orElseGet(() -> table.missingColumn(column.key()));
    }
}
