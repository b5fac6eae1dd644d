package org.jonaki.model.series;

import static org.jonaki.input.BadInputException.quote;
import static org.jonaki.input.BadInputException.shorten;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.input.Range;

/** Reads a column of numbers, with the decimal point or decimal comma that the column as a whole shows. */
public final class NumberColumn {
    private static final Pattern BLANK = Pattern.compile("(?i)|-+|nan|null|#?n/?a");
    private static final Pattern WITH_POINT = number('.', ',');
    private static final Pattern WITH_COMMA = number(',', '.');
    private static final Pattern POINT_GROUPING = Pattern.compile("[, ']");
    private static final Pattern COMMA_GROUPING = Pattern.compile("[. ']");

    private NumberColumn() {}

    /** A number has thousands marks or an exponent, never both, so "1.234E3" shows a decimal point. */
    private static Pattern number(char decimal, char thousands) {
        String fraction = "(?:[" + decimal + "]\\d*)?";
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + " ']\\d{3}){1,4}" + fraction;
        String plain = "(?:\\d+" + fraction + "|[" + decimal + "]\\d+)(?:[eE][+-]?\\d{1,3})?";
        return Pattern.compile("[+-]?(?:" + plain + "|" + grouped + ")");
    }

    /** With {@code allowBlanks}, a cell that is empty or says that it has no value gives NaN. */
    public static double[] read(CsvTable table, int column, String name, Range range, boolean allowBlanks) {
        boolean comma = hasDecimalComma(table, column, name);
        return table.rows().stream()
                .mapToDouble(row -> {
                    String cell = row.cell(column);
                    if (allowBlanks && BLANK.matcher(cell).matches()) {
                        return Double.NaN;
                    }
                    if (!(comma ? WITH_COMMA : WITH_POINT).matcher(cell).matches()) {
                        throw table.problem(row, name + " is " + describeFault(cell, comma));
                    }
                    String digits = (comma ? COMMA_GROUPING : POINT_GROUPING)
                            .matcher(cell)
                            .replaceAll("");
                    double value = Double.parseDouble(digits.replace(',', '.'));
                    if (!range.contains(value)) {
                        throw table.problem(
                                row, name + " is " + shorten(cell) + ", but must be " + range.description());
                    }
                    return value + 0.0; // turns -0.0 into 0.0
                })
                .toArray();
    }

    private static String describeFault(String cell, boolean comma) {
        if (showsDecimalMark(cell)) {
            return quote(cell) + ", but the rows above have a decimal " + (comma ? "comma" : "point")
                    + ". Use one or the other.";
        }
        return (cell.isEmpty() ? "empty" : quote(cell)) + ", but must be a number"
                + (BLANK.matcher(cell).matches() ? ". " + TimeColumn.FILL_HINT : "");
    }

    /** "1,234" could be either. The column's other cells decide, or failing them the table's, if those agree. */
    private static boolean hasDecimalComma(CsvTable table, int column, String name) {
        Optional<Boolean> own = decimalMarkVotes(table.rows().stream().map(row -> row.cell(column)))
                .findFirst();
        if (own.isPresent()) {
            return own.get();
        }
        List<Boolean> others = decimalMarkVotes(table.rows().stream().flatMap(row -> row.cells().stream()))
                .distinct()
                .toList();
        if (others.size() == 1) {
            return others.get(0);
        }
        for (CsvTable.Row row : table.rows()) {
            String cell = row.cell(column);
            boolean ambiguous = cell.contains(",") || (cell.contains(".") && table.separator() != ',');
            if (ambiguous && WITH_POINT.matcher(cell).matches()) {
                throw table.problem(
                        row,
                        name + " is " + cell + ", which may or may not have a thousands separator. "
                                + "Save the numbers without one, and with other than three decimals.");
            }
        }
        return false;
    }

    private static Stream<Boolean> decimalMarkVotes(Stream<String> cells) {
        return cells.filter(NumberColumn::showsDecimalMark).map(WITH_COMMA.asMatchPredicate()::test);
    }

    /** Whether the cell is a number with only one of the two decimal marks. */
    private static boolean showsDecimalMark(String cell) {
        return WITH_POINT.matcher(cell).matches() != WITH_COMMA.matcher(cell).matches();
    }
}
