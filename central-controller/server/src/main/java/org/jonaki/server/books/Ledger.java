package org.jonaki.server.books;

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
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.server.store.Sql;

/** The append-only, double-entry ledger, with its running totals. A change must be part of a whole one. */
public record Ledger(Sql sql) {
    /** What a total adds up. */
    enum Total {
        /** An account's debits. */
        OWED,
        /** An account's payments. */
        PAID,
        /** A book's credits. */
        BOOK
    }

    /** The entries that are no line of a bill. Only the key of such a line has slashes. */
    private static final String BY_HAND = "line NOT LIKE '%/%'";

    public Optional<Entry> entry(long id) throws IOException {
        return sql.query("SELECT * FROM ledger WHERE id = ?", Ledger::entry, id).stream()
                .findFirst();
    }

    /** An account's last entries whose id is below {@code before}, the newest first. */
    public List<Entry> entries(Id account, boolean withBills, long before, int most) throws IOException {
        return sql.query(
                "SELECT * FROM ledger WHERE account = ? AND id < ? AND (? OR " + BY_HAND + ") ORDER BY id DESC LIMIT ?",
                Ledger::entry,
                account.text(),
                before,
                withBills,
                most);
    }

    /** The first entries of all accounts whose id is above {@code after}. */
    public List<Entry> after(long after, int most) throws IOException {
        return sql.query("SELECT * FROM ledger WHERE id > ? ORDER BY id LIMIT ?", Ledger::entry, after, most);
    }

    /** What each of the operator's books has been credited, in all. */
    public Map<String, Long> books() throws IOException {
        return totals(Total.BOOK);
    }

    /** What each of the operator's books was credited for one month, by customers and lines alike. */
    public Map<Entry.Book, Long> books(YearMonth month) throws IOException {
        var credits = new EnumMap<Entry.Book, Long>(Entry.Book.class);
        // By way of the accounts, so that the index spares it the other months.
        sql.query(
                        "SELECT book, sum(minor) FROM ledger WHERE account IN (SELECT id FROM accounts) AND month = ? GROUP BY book",
                        row -> Map.entry(Entry.Book.valueOf(row.getString(1).toUpperCase(Locale.ROOT)), row.getLong(2)),
                        Entry.number(month))
                .forEach(book -> credits.put(book.getKey(), book.getValue()));
        return credits;
    }

    List<Entry> byHandIn(Id account, YearMonth month) throws IOException {
        return sql.query(
                "SELECT * FROM ledger WHERE account = ? AND month = ? AND " + BY_HAND + " ORDER BY id",
                Ledger::entry,
                account.text(),
                Entry.number(month));
    }

    long owedBefore(Id account, YearMonth month) throws IOException {
        return sql.query(
                        "SELECT coalesce(sum(minor), 0) FROM ledger WHERE account = ? AND month < ?",
                        row -> row.getLong(1),
                        account.text(),
                        Entry.number(month))
                .get(0);
    }

    Map<String, Long> totals(Total kind) throws IOException {
        var totals = new TreeMap<String, Long>();
        sql.query(
                        "SELECT name, minor FROM totals WHERE kind = ?",
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        Spelling.word(kind))
                .forEach(total -> totals.put(total.getKey(), total.getValue()));
        return totals;
    }

    /** Returns the id of the entry. */
    long post(Entry entry) throws IOException {
        post(List.of(entry));
        return sql.query("SELECT max(id) FROM ledger", row -> row.getLong(1)).get(0);
    }

    void post(List<Entry> entries) throws IOException {
        var totals = new ArrayList<List<Object>>();
        for (Entry entry : entries) {
            totals.add(List.of(Spelling.word(Total.OWED), entry.account().text(), entry.minor()));
            totals.add(List.of(Spelling.word(Total.BOOK), Spelling.word(entry.book()), entry.minor()));
            if (entry.is(Entry.Kind.PAYMENT)) {
                totals.add(List.of(Spelling.word(Total.PAID), entry.account().text(), -entry.minor()));
            }
        }
        sql.updateEach(
                "INSERT INTO ledger VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                entries.stream().map(Ledger::values).toList());
        sql.updateEach(
                "INSERT INTO totals VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET minor = minor + excluded.minor", totals);
    }

    private static List<Object> values(Entry entry) {
        return List.of(
                entry.time().toEpochMilli(),
                entry.account().text(),
                Entry.number(entry.month()),
                Spelling.word(entry.book()),
                entry.line(),
                entry.wh(),
                entry.minor(),
                entry.by(),
                entry.note());
    }

    private static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getLong("id"),
                Instant.ofEpochMilli(row.getLong("time_ms")),
                new Id(row.getString("account")),
                Entry.month(row.getInt("month")),
                Entry.Book.valueOf(row.getString("book").toUpperCase(Locale.ROOT)),
                row.getString("line"),
                row.getLong("wh"),
                row.getLong("minor"),
                row.getString("who"),
                row.getString("note"));
    }
}
