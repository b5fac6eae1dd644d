package org.jonaki.billing;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jonaki.billing.BillPoster.AccountMonth;
import org.jonaki.billing.BillPoster.LineTotal;
import org.jonaki.billing.Ledger.TotalKind;
import org.jonaki.billing.rating.TariffVersions;
import org.jonaki.billing.rating.TimedInterval;
import org.jonaki.billing.rating.UsageApportioner;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/**
 * The result of checking the ledger against the meter intervals, and the running sums against both.
 *
 * @param missing skipped interval numbers, which a CPU has lost or has yet to send again
 * @param soldWh by account, as the ledger has it
 */
public record BillingVerification(
        long intervals, long missing, long entries, Map<Id, Long> soldWh, List<String> problems) {
    private static final int MAX_PROBLEMS = 100;

    private static final String DAYS_THAT_DIFFER = """
            SELECT meter FROM (
              SELECT meter, import_wh - export_wh AS net_wh, use_wh FROM meter_days UNION ALL
              SELECT meter, export_wh - import_wh, -use_wh FROM meter_series s JOIN meter_intervals i ON i.series = s.id
              WHERE max(import_wh, export_wh, generation_wh, use_wh) <= ?)
            GROUP BY meter HAVING sum(net_wh) != 0 OR sum(use_wh) != 0""";

    /** Changes nothing, and reads a consistent state even while a controller runs. */
    public static BillingVerification of(BillingDatabase billing) throws IOException {
        Database database = billing.database();
        var result = new ArrayList<BillingVerification>();
        database.inReadTransaction(() -> {
            var problems = new ArrayList<>(database.query("PRAGMA quick_check", row -> row.getString(1)));
            problems.removeIf("ok"::equals);
            for (String meter : new TreeSet<>(
                    billing.accounts().assignmentsOn(LocalDate.MAX).keySet())) {
                checkBills(billing, meter, problems);
            }
            checkTotals(billing, problems);
            database.query(DAYS_THAT_DIFFER, row -> row.getString(1), TimedInterval.MAX_PLAUSIBLE_WH)
                    .forEach(meter -> problems.add(meter + ": its sums by day differ from its intervals"));
            Map<Id, Long> soldWh = database.queryMap(
                    "SELECT account, sum(wh) FROM ledger WHERE book = 'sales' GROUP BY account",
                    row -> new Id(row.getString(1)),
                    row -> row.getLong(2));
            result.add(new BillingVerification(
                    database.queryLong("SELECT count(*) FROM meter_intervals"),
                    billing.meters().countMissing(),
                    database.queryLong("SELECT count(*) FROM ledger"),
                    soldWh,
                    problems.stream().limit(MAX_PROBLEMS).toList()));
        });
        return result.get(0);
    }

    private static void checkBills(BillingDatabase billing, String meter, List<String> problems) throws IOException {
        BillPoster poster = billing.billPoster();
        BillingTerms terms = billing.terms();
        UsageApportioner apportioner = poster.apportioner(meter);
        var months = poster.recomputeUsage(meter, YearMonth.from(TariffVersions.EARLIEST_DAY), "ledger");
        for (var month : months.entrySet()) {
            AccountMonth bill = month.getKey();
            Map<String, LineTotal> due = poster.lineTotals(month.getValue());
            Map<String, LineTotal> posted = poster.ledgerTotals(bill);
            String where = bill.account() + ", " + bill.month() + ": ";
            if (!due.equals(posted)) {
                problems.add(where + "the intervals come to " + describe(due, terms) + ", but the ledger has "
                        + describe(posted, terms));
            } else if (!due.equals(poster.billedTotals(bill))
                    || !due.equals(poster.lineTotals(poster.storedUsage(bill, apportioner)))) {
                problems.add(where + "the running sums of the bill differ from the ledger");
            }
        }
    }

    private static String describe(Map<String, LineTotal> lines, BillingTerms terms) {
        long wh = lines.values().stream().mapToLong(LineTotal::wh).sum();
        long amountMinor =
                lines.values().stream().mapToLong(LineTotal::amountMinor).sum();
        return wh + " Wh for " + terms.currency().format(amountMinor);
    }

    private static void checkTotals(BillingDatabase billing, List<String> problems) throws IOException {
        checkTotal(billing, TotalKind.OWED, "SELECT account, sum(minor) FROM ledger GROUP BY account", problems);
        String paid = "SELECT account, -sum(minor) FROM ledger WHERE line = 'payment' GROUP BY account";
        checkTotal(billing, TotalKind.PAID, paid, problems);
        checkTotal(billing, TotalKind.BOOK, "SELECT book, sum(minor) FROM ledger GROUP BY book", problems);
        long debits = billing.ledger().totals(TotalKind.OWED).values().stream().reduce(0L, Long::sum);
        long credits = billing.ledger().bookTotals().values().stream().reduce(0L, Long::sum);
        if (debits != credits) {
            problems.add("the books do not balance: debits are " + debits + " and credits " + credits);
        }
    }

    private static void checkTotal(BillingDatabase billing, TotalKind kind, String query, List<String> problems)
            throws IOException {
        Map<String, Long> stored = billing.ledger().totals(kind);
        var sums = billing.database().queryMap(query, row -> row.getString(1), row -> row.getLong(2));
        sums.forEach((name, sum) -> {
            if (!sum.equals(stored.remove(name))) {
                problems.add(name + ": its total of what is " + Spelling.word(kind) + " differs from its entries");
            }
        });
        stored.keySet().forEach(name -> problems.add(name + ": it has a total, but no entries"));
    }
}
