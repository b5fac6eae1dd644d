package org.jonaki.billing;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/** The append-only, double-entry ledger, with its running totals. Post in a transaction. */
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

    /** Only the key of a bill line has slashes. */
    private static final String NOT_A_BILL_LINE = "line NOT LIKE '%/%'";

    public Optional<LedgerEntry> entry(long id) throws IOException {
        return database.queryFirst("SELECT * FROM ledger WHERE id = ?", Ledger::readEntry, id);
    }

    /** An account's entries with ids below {@code before}, newest first. */
    public List<LedgerEntry> entries(Id account, boolean withBills, long before, int limit) throws IOException {
        String sql = "SELECT * FROM ledger WHERE account = ? AND id < ? AND (? OR " + NOT_A_BILL_LINE + ")";
        return database.query(sql + " ORDER BY id DESC LIMIT ?", Ledger::readEntry, account, before, withBills, limit);
    }

    /** The entries of all accounts with ids above {@code after}, oldest first. */
    public List<LedgerEntry> after(long after, int limit) throws IOException {
        return database.query("SELECT * FROM ledger WHERE id > ? ORDER BY id LIMIT ?", Ledger::readEntry, after, limit);
    }

    /** What each of the operator's books has been credited, in all. */
    public Map<String, Long> bookTotals() throws IOException {
        return totals(TotalKind.BOOK);
    }

    /** What each of the operator's books was credited for one month, by customers and lines alike. */
    public Map<LedgerEntry.Book, Long> bookTotals(YearMonth month) throws IOException {
        // The subquery lets SQLite use the index, and skip the other months.
        String sql = "SELECT book, sum(minor) FROM ledger WHERE account IN (SELECT id FROM accounts) AND month = ?";
        return database.queryMap(sql + " GROUP BY book", Ledger::readBook, row -> row.getLong(2), month);
    }

    List<LedgerEntry> manualEntriesIn(Id account, YearMonth month) throws IOException {
        String sql = "SELECT * FROM ledger WHERE account = ? AND month = ? AND " + NOT_A_BILL_LINE + " ORDER BY id";
        return database.query(sql, Ledger::readEntry, account, month);
    }

    long owedBefore(Id account, YearMonth month) throws IOException {
        return database.queryLong(
                "SELECT coalesce(sum(minor), 0) FROM ledger WHERE account = ? AND month < ?", account, month);
    }

    Map<String, Long> totals(TotalKind kind) throws IOException {
        String sql = "SELECT name, minor FROM totals WHERE kind = ? ORDER BY name";
        return database.queryMap(sql, row -> row.getString(1), row -> row.getLong(2), kind);
    }

    void post(LedgerEntry entry) throws IOException {
        database.update(
                "INSERT INTO ledger VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                entry.time(),
                entry.account(),
                entry.month(),
                entry.book(),
                entry.line(),
                entry.wh(),
                entry.amountMinor(),
                entry.actor(),
                entry.note());
        String addToTotal =
                "INSERT INTO totals VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET minor = minor + excluded.minor";
        database.update(addToTotal, TotalKind.OWED, entry.account(), entry.amountMinor());
        database.update(addToTotal, TotalKind.BOOK, entry.book(), entry.amountMinor());
        if (entry.is(LedgerEntry.Kind.PAYMENT)) {
            database.update(addToTotal, TotalKind.PAID, entry.account(), -entry.amountMinor());
        }
    }

    private static LedgerEntry.Book readBook(ResultSet row) throws SQLException {
        return Spelling.constant(LedgerEntry.Book.class, row.getString("book"));
    }

    static LedgerEntry readEntry(ResultSet row) throws SQLException {
        return new LedgerEntry(
                row.getLong("id"),
                Instant.ofEpochMilli(row.getLong("time_ms")),
                new Id(row.getString("account")),
                LedgerEntry.month(row.getInt("month")),
                readBook(row),
                row.getString("line"),
                row.getLong("wh"),
                row.getLong("minor"),
                row.getString("who"),
                row.getString("note"));
    }
}
