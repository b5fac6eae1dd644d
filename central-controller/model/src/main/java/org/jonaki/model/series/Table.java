package org.jonaki.model.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;

/** The cells of a CSV file under its header, whatever the separator, and whatever title stands above. */
record Table(String file, char separator, Row header, List<Row> rows) {
    private static final int MAX_TITLE_LINES = 50;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    record Row(long line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /** Finds the header as the first line that names one of {@code knownColumns}. */
    static Table of(TextFile file, List<String> knownColumns) {
        List<String> top = file.text().lines().limit(MAX_TITLE_LINES).toList();
        int offset = 0;
        for (int line = 0; line < top.size(); line++) {
            for (char separator : SEPARATORS) {
                String[] cells = top.get(line).split(Pattern.quote(String.valueOf(separator)), -1);
                if (cells.length > 1
                        && Arrays.stream(cells).map(Table::plainName).anyMatch(knownColumns::contains)) {
                    List<Row> rows = parse(file.name(), file.text().substring(offset), separator, line);
                    return new Table(file.name(), separator, rows.get(0), rows.subList(1, rows.size()));
                }
            }
            offset += top.get(line).length() + 1;
        }
        throw BadInputException.at(
                file.name(), 1, "found no header. It should name the columns " + String.join(", ", knownColumns));
    }

    private static List<Row> parse(String file, String text, char separator, int linesAbove) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        var rows = new ArrayList<Row>();
        long line = linesAbove + 1L;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(Table::trim).toList();
                if (!cells.stream().allMatch(String::isEmpty) && !cells.get(0).startsWith("#")) {
                    rows.add(new Row(line, cells));
                }
                line = linesAbove + parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw BadInputException.at(file, line, "a quoted cell is not closed properly");
        }
        if (rows.isEmpty()) {
            throw BadInputException.at(file, linesAbove + 1L, "the header is commented out. Remove its #.");
        }
        return rows;
    }

    int column(String name) {
        List<String> names = header.cells().stream().map(Table::plainName).toList();
        if (!names.contains(name)) {
            throw problem(header, "there is no column " + name + ". The header has: " + quotedHeader());
        }
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            throw problem(header, "there are two columns " + name + ". Remove one.");
        }
        return names.indexOf(name);
    }

    /** Refuses a row with more cells than the header, which is what an unquoted decimal comma looks like. */
    void requireNoStrayCells() {
        for (Row row : rows) {
            if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
                throw problem(row, "this row has more cells than the header. Is there a comma inside a number?");
            }
        }
    }

    BadInputException problem(Row row, String problem) {
        return BadInputException.at(file, row.line(), problem);
    }

    private String quotedHeader() {
        return header.cells().stream().limit(12).map(BadInputException::quote).collect(Collectors.joining(", "));
    }

    /** "Load (kW)" and "load_kw" are the same column. */
    private static String plainName(String cell) {
        String words = cell.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9#]+", " ");
        return words.strip().replace(' ', '_');
    }

    private static String trim(String cell) {
        return cell.replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\u001A", "")
                .strip();
    }
}
