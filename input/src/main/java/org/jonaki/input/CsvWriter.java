package org.jonaki.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Writes every CSV file of Jonaki. Pass any text that a person wrote through {@link #userText}. */
public final class CsvWriter {
    private static final CSVFormat PLAIN =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final CSVFormat ALL_QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

    /** A spreadsheet that splits at semicolons or tabs also finds the start of a cell after each of those. */
    private static final Pattern FORMULA_START =
            Pattern.compile("(^|[;\\t])(?=[\\s\"]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20])");

    private final Appendable out;
    private final CSVFormat format;

    /** Writes to memory. {@link #toString} gives the text. */
    public CsvWriter() {
        this(new StringBuilder());
    }

    /** The caller flushes and closes {@code out}. */
    public CsvWriter(Appendable out) {
        this(out, PLAIN);
    }

    private CsvWriter(Appendable out, CSVFormat format) {
        this.out = out;
        this.format = format;
    }

    /** Writes to memory, with CR LF, quoted cells, and the byte-order mark without which Excel reads Bangla as Latin. */
    public static CsvWriter forExcel(String... header) {
        var text = new StringBuilder("\uFEFF");
        new CsvWriter(text, CSVFormat.RFC4180).row((Object[]) header);
        return new CsvWriter(text, ALL_QUOTED);
    }

    /** Writes each cell's {@code toString()}. Throws {@link UncheckedIOException} if the output fails. */
    public CsvWriter row(Object... cells) {
        try {
            format.printRecord(out, cells);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public CsvWriter row(Collection<?> cells) {
        return row(cells.toArray());
    }

    /** Puts an apostrophe before what a spreadsheet would run as a formula. Quotes alone do not stop it. */
    public static String userText(String text) {
        return FORMULA_START.matcher(text).replaceAll("$1'");
    }

    /** With a decimal point in every locale. */
    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
