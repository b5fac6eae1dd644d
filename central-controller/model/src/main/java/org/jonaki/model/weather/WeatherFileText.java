package org.jonaki.model.weather;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.CsvTable;

/** A weather file as downloaded, or as a spreadsheet has saved it again: notes at the top, then a table. */
final class WeatherFileText {
    private static final int TOP_LINES = 80;
    private static final int MAX_LINE_LENGTH = 10_000;
    private static final String NUMBER = "([-+]?\\d+(?:[.,]\\d+)?)";

    private final TextFile file;
    private final char separator;
    private final List<String> topLines;

    WeatherFileText(TextFile file) {
        this.file = file;
        this.topLines = file.text()
                .lines()
                .limit(TOP_LINES)
                .map(line -> CsvTable.normalisedCell(line.substring(0, Math.min(MAX_LINE_LENGTH, line.length()))))
                .toList();
        // Notes have commas of their own, so only rows of numbers decide the separator.
        List<String> figures =
                topLines.stream().filter(line -> line.matches("\"?\\d.*")).toList();
        Predicate<Character> inMostRows = mark ->
                2 * figures.stream().filter(line -> line.indexOf(mark) >= 0).count() > figures.size();
        this.separator =
                Stream.of(';', '\t', '|').filter(inMostRows).findFirst().orElse(',');
    }

    /** The first of the top lines in which the pattern is found, counted from 0. Letter case does not matter. */
    OptionalInt lineWith(String pattern) {
        Predicate<String> test =
                Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asPredicate();
        return IntStream.range(0, topLines.size())
                .filter(line -> test.test(topLines.get(line)))
                .findFirst();
    }

    boolean has(String pattern) {
        return lineWith(pattern).isPresent();
    }

    int requireLine(String pattern, String what) {
        return lineWith(pattern).orElseThrow(() -> problem(0, what + " is missing. Download the file again."));
    }

    /** The number that follows a label in the notes. */
    OptionalDouble numberAfter(String label, Range range) {
        String pattern = label + "[\\s:=,;|\"]*" + NUMBER;
        return lineWith(pattern).stream()
                .mapToDouble(line -> {
                    Matcher found =
                            Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(topLines.get(line));
                    return number(found.results().findFirst().orElseThrow().group(1), line, "a figure here", range);
                })
                .findFirst();
    }

    double numberAfter(String label, String what, Range range) {
        return numberAfter(label, range)
                .orElseThrow(() -> problem(0, what + " is missing from the lines above the table"));
    }

    List<String> cells(int line) {
        CSVFormat lenient = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setLenientEof(true)
                .setTrailingData(true)
                .setTrim(true)
                .get();
        try (CSVParser parser =
                CSVParser.parse(line < 0 || line >= topLines.size() ? "" : topLines.get(line), lenient)) {
            return parser.stream().flatMap(CSVRecord::stream).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The place in these columns of a line. */
    GeoLocation locationAt(int line, int latitude, int longitude, int elevation) {
        return new GeoLocation(
                numberAt(line, latitude, "the latitude", GeoLocation.LATITUDE),
                numberAt(line, longitude, "the longitude", GeoLocation.LONGITUDE),
                numberAt(line, elevation, "the elevation", GeoLocation.ELEVATION));
    }

    /** The clock of the time zone in this column of a line. */
    WeatherClock clockAt(int line, int column) {
        return WeatherClock.ofMeans(numberAt(line, column, "the time zone", Range.between(-12, 14)));
    }

    private double numberAt(int line, int column, String what, Range range) {
        List<String> cells = cells(line);
        return number(column >= 0 && column < cells.size() ? cells.get(column) : "", line, what, range);
    }

    private double number(String text, int line, String what, Range range) {
        double value = text.matches(NUMBER) ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        if (!range.contains(value)) {
            throw problem(line, what + " is " + BadInputException.quote(text) + ", but must be " + range.description());
        }
        return value;
    }

    /** The table under a line, without the legend or the totals that may follow it. */
    CsvTable tableUnder(int line) {
        CsvTable table = CsvTable.readFromLine(file, line, separator);
        int end = table.rows().size();
        while (end > 0 && !table.rows().get(end - 1).cell(0).matches("\\d.*")) {
            end--;
        }
        if (end == 0) {
            throw problem(line, "there are no hours under this line");
        }
        return table.withRows(table.rows().subList(0, end));
    }

    BadInputException problem(int line, String problem) {
        return BadInputException.at(file.name(), Math.max(0, line) + 1L, problem);
    }
}
