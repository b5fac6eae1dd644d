package org.jonaki.server.books;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jonaki.control.billing.Apportioner;
import org.jonaki.control.billing.Metered;
import org.jonaki.control.billing.Stretch;
import org.jonaki.control.billing.Tariffs;
import org.jonaki.control.billing.Usage;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.server.store.Sql;

/**
 * The books, checked against the meter intervals and against themselves.
 *
 * @param missing intervals whose numbers are skipped, which a CPU is yet to send again or has lost
 * @param soldWh by account, as the ledger has it
 */
public record Verification(long intervals, long missing, long entries, Map<Id, Long> soldWh, List<String> problems) {
    private static final int MOST_PROBLEMS = 100;
    private static final String POSTED =
            "SELECT line, sum(wh), sum(minor) FROM ledger WHERE account = ? AND month = ? AND line LIKE '%/%' GROUP BY line";

    private static final String DAYS_THAT_DIFFER = """
            SELECT meter FROM (
              SELECT meter, import_wh - export_wh AS net_wh, use_wh FROM meter_days UNION ALL
              SELECT meter, export_wh - import_wh, -use_wh FROM meter_series s JOIN meter_intervals i ON i.series = s.id
              WHERE max(import_wh, export_wh, generation_wh, use_wh) <= ?)
            GROUP BY meter HAVING sum(net_wh) != 0 OR sum(use_wh) != 0""";

    /** It changes nothing, and sees the books as of one moment even while a controller runs. */
    public static Verification of(Books books) throws IOException {
        Sql sql = books.sql();
        var result = new ArrayList<Verification>();
        sql.atOneMoment(() -> {
            var problems = new ArrayList<>(sql.query("PRAGMA quick_check", row -> row.getString(1)).stream()
                    .filter(verdict -> !verdict.equals("ok"))
                    .toList());
            for (String meter :
                    new TreeSet<>(books.accounts().tenuresOn(LocalDate.MAX).keySet())) {
                checkBills(books, meter, problems);
            }
            checkTotals(books, problems);
            sql.query(DAYS_THAT_DIFFER, row -> row.getString(1), Metered.MOST_WH)
                    .forEach(meter -> problems.add(meter + ": its sums by day differ from its intervals"));
            Map<Id, Long> soldWh = sql
                    .query(
                            "SELECT account, sum(wh) FROM ledger WHERE book = 'sales' GROUP BY account",
                            row -> Map.entry(new Id(row.getString(1)), row.getLong(2)))
                    .stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            result.add(new Verification(
                    count(sql, "meter_intervals"),
                    books.meters().missing(),
                    count(sql, "ledger"),
                    soldWh,
                    problems.stream().limit(MOST_PROBLEMS).toList()));
        });
        return result.get(0);
    }

    private static long count(Sql sql, String table) throws IOException {
        return sql.query("SELECT count(*) FROM " + table, row -> row.getLong(1)).get(0);
    }

    private static void checkBills(Books books, String meter, List<String> problems) throws IOException {
        Biller biller = books.biller();
        Apportioner apportioner = books.terms().apportioner(books.accounts().tenures(meter));
        Map<Biller.Page, Map<Stretch, Usage>> pages = biller.recount(meter, YearMonth.from(Tariffs.ALWAYS));
        books.sql()
                .query(
                        "SELECT DISTINCT account, month FROM ledger WHERE account IN (SELECT id FROM accounts WHERE meter = ?)",
                        row -> new Biller.Page(new Id(row.getString(1)), Entry.month(row.getInt(2))),
                        meter)
                .forEach(page -> pages.putIfAbsent(page, Map.of()));
        for (Map.Entry<Biller.Page, Map<Stretch, Usage>> counted : pages.entrySet()) {
            Biller.Page page = counted.getKey();
            Map<String, Biller.Sum> due = biller.bill(counted.getValue());
            Map<String, Biller.Sum> posted = biller.sums(POSTED, page);
            String where = page.account() + ", " + page.month() + ": ";
            if (!due.equals(posted)) {
                problems.add(where + "the intervals come to " + describe(due, books) + ", but the ledger has "
                        + describe(posted, books));
            } else if (!due.equals(biller.billed(page)) || !due.equals(biller.bill(biller.usage(page, apportioner)))) {
                problems.add(where + "the running sums of the bill differ from the ledger");
            }
        }
    }

    private static String describe(Map<String, Biller.Sum> lines, Books books) {
        return lines.values().stream().mapToLong(Biller.Sum::wh).sum() + " Wh for "
                + books.terms()
                        .money()
                        .text(lines.values().stream()
                                .mapToLong(Biller.Sum::minor)
                                .sum());
    }

    private static void checkTotals(Books books, List<String> problems) throws IOException {
        checkTotal(books, Ledger.Total.OWED, "SELECT account, sum(minor) FROM ledger GROUP BY account", problems);
        checkTotal(
                books,
                Ledger.Total.PAID,
                "SELECT account, -sum(minor) FROM ledger WHERE line = 'payment' GROUP BY account",
                problems);
        checkTotal(books, Ledger.Total.BOOK, "SELECT book, sum(minor) FROM ledger GROUP BY book", problems);
        long debits = books.ledger().totals(Ledger.Total.OWED).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        long credits = books.ledger().books().values().stream()
                .mapToLong(Long::longValue)
                .sum();
        if (debits != credits) {
            problems.add("the books do not balance: debits are " + debits + " and credits " + credits);
        }
    }

    private static void checkTotal(Books books, Ledger.Total kind, String query, List<String> problems)
            throws IOException {
        Map<String, Long> kept = books.ledger().totals(kind);
        for (Map.Entry<String, Long> sum :
                books.sql().query(query, row -> Map.entry(row.getString(1), row.getLong(2)))) {
            if (!sum.getValue().equals(kept.remove(sum.getKey()))) {
                problems.add(
                        sum.getKey() + ": its total of what is " + Spelling.word(kind) + " differs from its entries");
            }
        }
        kept.keySet().forEach(name -> problems.add(name + ": it has a total, but no entries"));
    }
}
