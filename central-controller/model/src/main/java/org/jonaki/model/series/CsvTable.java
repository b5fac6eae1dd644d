package org.jonaki.model.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;

/** The cells of a CSV file under its header, whatever the separator, and whatever title stands above. */
public record CsvTable(String file, char separator, Row header, List<Row> rows) {
    private static final int MAX_TITLE_LINES = 50;
    private static final int EXAMPLE_COLUMNS = 3;
    private static final int MAX_LINE_LENGTH = 10_000;
    static final int MAX_ROWS = 1_000_000;
    private static final int MAX_CELLS = 4_000_000;
    private static final int DOS_END_OF_FILE = 0x1A;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    public record Row(long line, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /** A line that may be the header, with a separator, and how many known columns it then names. */
    private record HeaderCandidate(int linesAbove, int offset, char separator, long knownColumns, boolean commented) {}

    /** Finds the header as the line that names most of {@code knownColumns}: a title may well name one. */
    static CsvTable read(TextFile file, List<String> knownColumns) {
        return read(file, knownColumns, CsvTable::normalisedCell);
    }

    /** Like {@link #read}, but keeps each cell as it was written. In a name, digits and invisible marks matter. */
    public static CsvTable readVerbatim(TextFile file, List<String> knownColumns) {
        return read(
                file,
                knownColumns,
                cell -> cell.replace(Character.toString(DOS_END_OF_FILE), "").strip());
    }

    private static CsvTable read(TextFile file, List<String> knownColumns, UnaryOperator<String> cleanCell) {
        requireShortLines(file);
        List<String> top = file.text().lines().limit(MAX_TITLE_LINES + 1).toList();
        var headings = new ArrayList<HeaderCandidate>();
        int offset = 0;
        for (int line = 0; line < top.size(); line++) {
            String text = top.get(line);
            for (char separator : SEPARATORS) {
                String[] cells = text.split(Pattern.quote(String.valueOf(separator)), -1);
                long known = Arrays.stream(cells)
                        .map(CsvTable::normalisedName)
                        .filter(knownColumns::contains)
                        .distinct()
                        .count();
                if (cells.length > 1 && known > 0) {
                    headings.add(new HeaderCandidate(line, offset, separator, known, text.startsWith("#")));
                }
            }
            offset += text.length() + 1;
        }
        String missing = file.text().isBlank() ? "the file is empty" : "found no header";
        HeaderCandidate heading = headings.stream()
                .min(Comparator.comparingLong(HeaderCandidate::knownColumns)
                        .reversed()
                        .thenComparing(HeaderCandidate::commented))
                .orElseThrow(() -> BadInputException.at(
                        file.name(),
                        1,
                        missing + ". It should begin with "
                                + String.join(
                                        ",", knownColumns.subList(0, Math.min(EXAMPLE_COLUMNS, knownColumns.size())))));
        List<Row> rows = parse(file, heading, cleanCell);
        return new CsvTable(file.name(), heading.separator(), rows.get(0), rows.subList(1, rows.size()));
    }

    /** For a format that says which line is the header, counted from 0. */
    public static CsvTable readFromLine(TextFile file, int line, char separator) {
        requireShortLines(file);
        int offset = file.text()
                .lines()
                .limit(line)
                .mapToInt(text -> text.length() + 1)
                .sum();
        List<Row> rows = parse(file, new HeaderCandidate(line, offset, separator, 0, false), CsvTable::normalisedCell);
        return new CsvTable(file.name(), separator, rows.get(0), rows.subList(1, rows.size()));
    }

    public CsvTable withRows(List<Row> others) {
        return new CsvTable(file, separator, header, others);
    }

    private static void requireShortLines(TextFile file) {
        long shortLines = file.text()
                .lines()
                .takeWhile(line -> line.length() <= MAX_LINE_LENGTH)
                .count();
        if (shortLines < file.text().lines().count()) {
            throw BadInputException.at(
                    file.name(),
                    shortLines + 1,
                    "this line is longer than the limit of " + MAX_LINE_LENGTH + " characters");
        }
    }

    /** The header, then the rows of data. Files joined end to end repeat the header, which is left out. */
    private static List<Row> parse(TextFile file, HeaderCandidate heading, UnaryOperator<String> cleanCell) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(heading.separator())
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        var rows = new ArrayList<Row>();
        long line = heading.linesAbove() + 1L;
        long cellCount = 0;
        try (CSVParser parser = CSVParser.parse(file.text().substring(heading.offset()), format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(cleanCell).toList();
                if (rows.isEmpty()
                        || (holdsData(cells) && !cells.equals(rows.get(0).cells()))) {
                    cellCount += cells.size();
                    if (rows.size() > MAX_ROWS || cellCount > MAX_CELLS) {
                        throw BadInputException.at(
                                file.name(),
                                line,
                                "the table passes the limit of " + MAX_ROWS + " rows or " + MAX_CELLS
                                        + " cells. Use longer steps, or remove unused columns.");
                    }
                    rows.add(new Row(line, cells));
                }
                line = heading.linesAbove() + parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw BadInputException.at(file.name(), line, "a quoted cell is not closed properly");
        }
        return rows;
    }

    /** A spreadsheet's "#N/A" or "####" with values beside it is a damaged row, and must not pass for a comment. */
    private static boolean holdsData(List<String> cells) {
        String first = cells.get(0);
        boolean alone = cells.stream().skip(1).allMatch(String::isEmpty);
        return alone ? !(first.isEmpty() || first.startsWith("#") || first.startsWith("```")) : !first.startsWith("# ");
    }

    public boolean has(String column) {
        return header.cells().stream().map(CsvTable::normalisedName).anyMatch(column::equals);
    }

    public int column(String name) {
        List<String> names =
                header.cells().stream().map(CsvTable::normalisedName).toList();
        if (!names.contains(name)) {
            throw missingColumn(name);
        }
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            throw problem(header, "there are two columns " + name + ". Remove one.");
        }
        return names.indexOf(name);
    }

    /** Refuses a row with more cells than the header, which is what an unquoted decimal comma looks like. */
    public void requireNoStrayCells() {
        int width = header.cells().size();
        for (Row row : rows) {
            // If every line ends with a separator, the extra cell is empty, but the row is still wrong.
            if (row.cells().size() > width
                    && (header.cell(width - 1).isEmpty()
                            || row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty()))) {
                throw problem(row, "this row has more cells than the header. Is there a comma inside a number?");
            }
        }
    }

    public BadInputException problem(Row row, String problem) {
        return BadInputException.at(file, row.line(), problem);
    }

    BadInputException missingColumn(String column) {
        return problem(header, "there is no column " + column + ". The header has: " + quotedHeader());
    }

    private String quotedHeader() {
        return header.cells().stream().limit(12).map(BadInputException::quote).collect(Collectors.joining(", "));
    }

    /** "Load (kW)" is load_kw, and "PV (kW/kWp)" is pv_kw_per_kwp. */
    static String normalisedName(String cell) {
        String words = cell.toLowerCase(Locale.ROOT).replace("/", " per ").replaceAll("[^a-z0-9]+", " ");
        return words.strip().replace(' ', '_');
    }

    /** The cell with ASCII for the digits, signs and spaces of any script, and without invisible marks. */
    public static String normalisedCell(String cell) {
        if (cell.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            return cell.strip();
        }
        var plain = new StringBuilder();
        cell.codePoints()
                .filter(c -> c != DOS_END_OF_FILE && Character.getType(c) != Character.FORMAT)
                .map(CsvTable::ascii)
                .forEach(plain::appendCodePoint);
        return plain.toString().strip();
    }

    private static int ascii(int c) {
        if (Character.isDigit(c)) {
            return '0' + Character.digit(c, 10);
        }
        return switch (c) {
            case '\uFF0E', '\u066B' -> '.'; // full-width point, Arabic decimal mark
            case '\u2019', '\u066C' -> '\''; // Swiss and Arabic thousands marks
            case '\u2212' -> '-';
            default -> Character.isSpaceChar(c) ? ' ' : c;
        };
    }
}
