package org.jonaki.model.customers;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.CsvTable;
import org.jonaki.protocol.Id;

/** Reads a CSV file with the columns {@code cpu} and {@code name}, and perhaps {@code tariff} and {@code opening_balance}. */
public final class CustomerFile {
    public static final int MAX_MEGABYTES = 4;

    private static final String CPU = "cpu";
    private static final String NAME = "name";
    private static final String TARIFF = "tariff";
    private static final String BALANCE = "opening_balance";
    private static final int MAX_NAME_LENGTH = 200;

    /** Groups of two are India's and Bangladesh's: 1,25,000. */
    private static final Pattern GROUPED = Pattern.compile("-?\\d{1,3}([,.' ])(?:\\d{2,3}\\1)*\\d{3}");

    private CustomerFile() {}

    public static List<CustomerFileRow> parse(TextFile file) {
        CsvTable table = CsvTable.readVerbatim(file, List.of(CPU, NAME, TARIFF, BALANCE));
        table.requireNoStrayCells();
        var customers = new LinkedHashMap<Id, CustomerFileRow>();
        for (CsvTable.Row row : table.rows()) {
            var customer = new CustomerFileRow(
                    file.name() + ":" + row.line(),
                    id(table, row, CPU),
                    name(table, row),
                    optionalCell(table, row, TARIFF).map(text -> id(table, row, TARIFF)),
                    optionalCell(table, row, BALANCE)
                            .map(text -> amount(table, row, withLeadingMinus(CsvTable.normalisedCell(text)))));
            if (customers.put(customer.cpu(), customer) != null) {
                throw table.problem(row, customer.cpu() + " is listed twice. Remove one row.");
            }
        }
        return List.copyOf(customers.values());
    }

    private static Optional<String> optionalCell(CsvTable table, CsvTable.Row row, String column) {
        return table.has(column)
                ? Optional.of(row.cell(table.column(column)))
                        .filter(text -> !CsvTable.normalisedCell(text).isEmpty())
                : Optional.empty();
    }

    private static Id id(CsvTable table, CsvTable.Row row, String column) {
        String text = CsvTable.normalisedCell(row.cell(table.column(column)));
        try {
            return new Id(text);
        } catch (IllegalArgumentException e) {
            throw table.problem(row, column + " is " + BadInputException.quote(text) + ", but " + e.getMessage());
        }
    }

    /** Drops the apostrophe that keeps a spreadsheet from running the name as a formula. */
    private static String name(CsvTable table, CsvTable.Row row) {
        String name = row.cell(table.column(NAME))
                .replaceAll("[\\s\\p{Z}\\p{Cc}]+", " ")
                .strip()
                .replaceFirst("^'(?=[-=+@])", "");
        if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
            throw table.problem(row, "name must have 1 to " + MAX_NAME_LENGTH + " characters");
        }
        if (name.contains("???") || name.contains("\uFFFD")) {
            throw table.problem(
                    row, "the letters of this name were lost when the file was saved. Save it as CSV UTF-8.");
        }
        return name;
    }

    /** Accountants write a debt in brackets, or with the minus last. */
    private static String withLeadingMinus(String text) {
        return text.replaceFirst("^\\((.*)\\)$", "-$1").replaceFirst("^(.+)-$", "-$1");
    }

    /** A point or comma before the last one or two digits is the decimal mark. A single one before three is ambiguous. */
    private static BigDecimal amount(CsvTable table, CsvTable.Row row, String text) {
        Matcher parts = Pattern.compile("(.*?)(?:[.,](\\d{1,2}))?").matcher(text);
        String whole = parts.matches() ? parts.group(1) : "";
        boolean unclear = whole.equals(text)
                && whole.matches("-?\\d{1,3}[.,]\\d{3}")
                && (whole.contains(".") || table.separator() != ',');
        if (unclear
                || whole.length() > 15
                || !(whole.matches("-?\\d+") || GROUPED.matcher(whole).matches())) {
            throw table.problem(
                    row,
                    BALANCE + " is " + BadInputException.quote(text) + ", but must be a plain amount, such as 1250.50");
        }
        return new BigDecimal(whole.replaceAll("[,.' ]", "") + (parts.group(2) == null ? "" : "." + parts.group(2)));
    }
}
