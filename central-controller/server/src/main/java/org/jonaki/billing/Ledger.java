package org.jonaki.billing;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/** The append-only, double-entry ledger, with its running totals. A change must be part of a whole one. */
public record Ledger(Database database) {
    /** What a total adds up. */
    enum TotalKind {
        /** An account's debits. */
        OWED,
        /** An account's payments. */
        PAID,
        /** A book's credits. */
        BOOK
    }

    /** The entries that are no line of a bill. Only the key of such a line has slashes. */
    private static final String NOT_A_BILL_LINE = "line NOT LIKE '%/%'";

    public Optional<LedgerEntry> entry(long id) throws IOException {
        return database.query("SELECT * FROM ledger WHERE id = ?", Ledger::entry, id).stream()
                .findFirst();
    }

    /** An account's last entries whose id is below {@code before}, the newest first. */
    public List<LedgerEntry> entries(Id account, boolean withBills, long before, int limit) throws IOException {
        return database.query(
                "SELECT * FROM ledger WHERE account = ? AND id < ? AND (? OR " + NOT_A_BILL_LINE
                        + ") ORDER BY id DESC LIMIT ?",
                Ledger::entry,
                account.text(),
                before,
                withBills,
                limit);
    }

    /** The first entries of all accounts whose id is above {@code after}. */
    public List<LedgerEntry> after(long after, int limit) throws IOException {
        return database.query("SELECT * FROM ledger WHERE id > ? ORDER BY id LIMIT ?", Ledger::entry, after, limit);
    }

    /** What each of the operator's books has been credited, in all. */
    public Map<String, Long> bookTotals() throws IOException {
        return totals(TotalKind.BOOK);
    }

    /** What each of the operator's books was credited for one month, by customers and lines alike. */
    public Map<LedgerEntry.Book, Long> bookTotals(YearMonth month) throws IOException {
        var credits = new EnumMap<LedgerEntry.Book, Long>(LedgerEntry.Book.class);
        // By way of the accounts, so that the index spares it the other months.
        database.query(
                        "SELECT book, sum(minor) FROM ledger WHERE account IN (SELECT id FROM accounts) AND month = ? GROUP BY book",
                        row -> Map.entry(
                                LedgerEntry.Book.valueOf(row.getString(1).toUpperCase(Locale.ROOT)), row.getLong(2)),
                        LedgerEntry.monthNumber(month))
                .forEach(book -> credits.put(book.getKey(), book.getValue()));
        return credits;
    }

    List<LedgerEntry> manualEntriesIn(Id account, YearMonth month) throws IOException {
        return database.query(
                "SELECT * FROM ledger WHERE account = ? AND month = ? AND " + NOT_A_BILL_LINE + " ORDER BY id",
                Ledger::entry,
                account.text(),
                LedgerEntry.monthNumber(month));
    }

    long owedBefore(Id account, YearMonth month) throws IOException {
        return database.query(
                        "SELECT coalesce(sum(minor), 0) FROM ledger WHERE account = ? AND month < ?",
                        row -> row.getLong(1),
                        account.text(),
                        LedgerEntry.monthNumber(month))
                .get(0);
    }

    Map<String, Long> totals(TotalKind kind) throws IOException {
        var totals = new TreeMap<String, Long>();
        database.query(
                        "SELECT name, minor FROM totals WHERE kind = ?",
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        Spelling.word(kind))
                .forEach(total -> totals.put(total.getKey(), total.getValue()));
        return totals;
    }

    /** Returns the id of the entry. */
    long post(LedgerEntry entry) throws IOException {
        post(List.of(entry));
        return database.query("SELECT max(id) FROM ledger", row -> row.getLong(1))
                .get(0);
    }

    void post(List<LedgerEntry> entries) throws IOException {
        var totals = new ArrayList<List<Object>>();
        for (LedgerEntry entry : entries) {
            totals.add(List.of(Spelling.word(TotalKind.OWED), entry.account().text(), entry.amountMinor()));
            totals.add(List.of(Spelling.word(TotalKind.BOOK), Spelling.word(entry.book()), entry.amountMinor()));
            if (entry.is(LedgerEntry.Kind.PAYMENT)) {
                totals.add(
                        List.of(Spelling.word(TotalKind.PAID), entry.account().text(), -entry.amountMinor()));
            }
        }
        database.updateEach(
                "INSERT INTO ledger VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                entries.stream().map(Ledger::values).toList());
        database.updateEach(
                "INSERT INTO totals VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET minor = minor + excluded.minor", totals);
    }

    private static List<Object> values(LedgerEntry entry) {
        return List.of(
                entry.time().toEpochMilli(),
                entry.account().text(),
                LedgerEntry.monthNumber(entry.month()),
                Spelling.word(entry.book()),
                entry.line(),
                entry.wh(),
                entry.amountMinor(),
                entry.actor(),
                entry.note());
    }

    private static LedgerEntry entry(ResultSet row) throws SQLException {
        return new LedgerEntry(
                row.getLong("id"),
                Instant.ofEpochMilli(row.getLong("time_ms")),
                new Id(row.getString("account")),
                LedgerEntry.month(row.getInt("month")),
                LedgerEntry.Book.valueOf(row.getString("book").toUpperCase(Locale.ROOT)),
                row.getString("line"),
                row.getLong("wh"),
                row.getLong("minor"),
                row.getString("who"),
                row.getString("note"));
    }
}
