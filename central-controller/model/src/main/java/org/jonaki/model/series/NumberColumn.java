package org.jonaki.model.series;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;

/** Reads a column of numbers, with the decimal point or decimal comma that the column as a whole shows. */
final class NumberColumn {
    private static final Pattern WITH_POINT = number('.', ",");
    private static final Pattern WITH_COMMA = number(',', ".");

    private NumberColumn() {}

    private static Pattern number(char decimal, String thousands) {
        return Pattern.compile("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[" + thousands + " ']\\d{3})+)(?:[" + decimal
                + "]\\d*)?|[" + decimal + "]\\d+)(?:[eE][+-]?\\d{1,3})?");
    }

    static double[] read(Table table, String name, Range range) {
        int column = table.column(name);
        boolean comma = hasDecimalComma(table, column, name);
        return table.rows().stream()
                .mapToDouble(row -> {
                    String cell = row.cell(column);
                    if (!(comma ? WITH_COMMA : WITH_POINT).matcher(cell).matches()) {
                        String found = cell.isEmpty() ? "empty" : BadInputException.quote(cell);
                        throw table.problem(row, name + " is " + found + ", but must be a number");
                    }
                    String digits = cell.replaceAll(comma ? "[. ']" : "[, ']", "");
                    double value = Double.parseDouble(digits.replace(',', '.'));
                    if (!range.contains(value)) {
                        throw table.problem(row, name + " is " + cell + ", but must be " + range.description());
                    }
                    return value;
                })
                .toArray();
    }

    /** "1,234" could be either. The column's other cells decide, or failing them the rest of the table's. */
    private static boolean hasDecimalComma(Table table, int column, String name) {
        Stream<String> own = table.rows().stream().map(row -> row.cell(column));
        Stream<String> all = table.rows().stream().flatMap(row -> row.cells().stream());
        Optional<String> telling = firstTelling(own).or(() -> firstTelling(all));
        if (telling.isPresent()) {
            return WITH_COMMA.matcher(telling.get()).matches();
        }
        for (Table.Row row : table.rows()) {
            String cell = row.cell(column);
            boolean doubtful = cell.contains(",") || (cell.contains(".") && table.separator() != ',');
            if (doubtful && WITH_POINT.matcher(cell).matches()) {
                throw table.problem(
                        row,
                        name + " is " + cell + ", which may or may not have a thousands separator. "
                                + "Save the numbers without one, and with other than three decimals.");
            }
        }
        return false;
    }

    private static Optional<String> firstTelling(Stream<String> cells) {
        return cells.filter(cell -> WITH_POINT.matcher(cell).matches()
                        != WITH_COMMA.matcher(cell).matches())
                .findFirst();
    }
}
