package org.jonaki.billing;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jonaki.billing.rating.BillingPeriod;
import org.jonaki.billing.rating.PeriodUsage;
import org.jonaki.billing.rating.TariffVersions;
import org.jonaki.billing.rating.TimedInterval;
import org.jonaki.billing.rating.UsageApportioner;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/**
 * The books, checked against the meter intervals and against themselves.
 *
 * @param missing intervals whose numbers are skipped, which a CPU is yet to send again or has lost
 * @param soldWh by account, as the ledger has it
 */
public record BillingVerification(
        long intervals, long missing, long entries, Map<Id, Long> soldWh, List<String> problems) {
    private static final int MAX_PROBLEMS = 100;
    private static final String POSTED =
            "SELECT line, sum(wh), sum(minor) FROM ledger WHERE account = ? AND month = ? AND line LIKE '%/%' GROUP BY line";

    private static final String DAYS_THAT_DIFFER = """
            SELECT meter FROM (
              SELECT meter, import_wh - export_wh AS net_wh, use_wh FROM meter_days UNION ALL
              SELECT meter, export_wh - import_wh, -use_wh FROM meter_series s JOIN meter_intervals i ON i.series = s.id
              WHERE max(import_wh, export_wh, generation_wh, use_wh) <= ?)
            GROUP BY meter HAVING sum(net_wh) != 0 OR sum(use_wh) != 0""";

    /** It changes nothing, and sees the books as of one moment even while a controller runs. */
    public static BillingVerification of(BillingDatabase billing) throws IOException {
        Database database = billing.database();
        var result = new ArrayList<BillingVerification>();
        database.inReadTransaction(() -> {
            var problems = new ArrayList<>(database.query("PRAGMA quick_check", row -> row.getString(1)).stream()
                    .filter(verdict -> !verdict.equals("ok"))
                    .toList());
            for (String meter : new TreeSet<>(
                    billing.accounts().assignmentsOn(LocalDate.MAX).keySet())) {
                checkBills(billing, meter, problems);
            }
            checkTotals(billing, problems);
            database.query(DAYS_THAT_DIFFER, row -> row.getString(1), TimedInterval.MAX_PLAUSIBLE_WH)
                    .forEach(meter -> problems.add(meter + ": its sums by day differ from its intervals"));
            Map<Id, Long> soldWh = database
                    .query(
                            "SELECT account, sum(wh) FROM ledger WHERE book = 'sales' GROUP BY account",
                            row -> Map.entry(new Id(row.getString(1)), row.getLong(2)))
                    .stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            result.add(new BillingVerification(
                    count(database, "meter_intervals"),
                    billing.meters().countMissing(),
                    count(database, "ledger"),
                    soldWh,
                    problems.stream().limit(MAX_PROBLEMS).toList()));
        });
        return result.get(0);
    }

    private static long count(Database database, String table) throws IOException {
        return database.query("SELECT count(*) FROM " + table, row -> row.getLong(1))
                .get(0);
    }

    private static void checkBills(BillingDatabase billing, String meter, List<String> problems) throws IOException {
        BillPoster biller = billing.billPoster();
        UsageApportioner apportioner =
                billing.terms().apportioner(billing.accounts().assignments(meter));
        Map<BillPoster.AccountMonth, Map<BillingPeriod, PeriodUsage>> months =
                biller.recomputeUsage(meter, YearMonth.from(TariffVersions.EARLIEST_DAY));
        billing.database()
                .query(
                        "SELECT DISTINCT account, month FROM ledger WHERE account IN (SELECT id FROM accounts WHERE meter = ?)",
                        row -> new BillPoster.AccountMonth(new Id(row.getString(1)), LedgerEntry.month(row.getInt(2))),
                        meter)
                .forEach(accountMonth -> months.putIfAbsent(accountMonth, Map.of()));
        for (Map.Entry<BillPoster.AccountMonth, Map<BillingPeriod, PeriodUsage>> counted : months.entrySet()) {
            BillPoster.AccountMonth accountMonth = counted.getKey();
            Map<String, BillPoster.LineTotal> due = biller.lineTotals(counted.getValue());
            Map<String, BillPoster.LineTotal> posted = biller.queryTotals(POSTED, accountMonth);
            String where = accountMonth.account() + ", " + accountMonth.month() + ": ";
            if (!due.equals(posted)) {
                problems.add(where + "the intervals come to " + describe(due, billing) + ", but the ledger has "
                        + describe(posted, billing));
            } else if (!due.equals(biller.billedTotals(accountMonth))
                    || !due.equals(biller.lineTotals(biller.storedUsage(accountMonth, apportioner)))) {
                problems.add(where + "the running sums of the bill differ from the ledger");
            }
        }
    }

    private static String describe(Map<String, BillPoster.LineTotal> lines, BillingDatabase billing) {
        return lines.values().stream().mapToLong(BillPoster.LineTotal::wh).sum() + " Wh for "
                + billing.terms()
                        .currency()
                        .format(lines.values().stream()
                                .mapToLong(BillPoster.LineTotal::amountMinor)
                                .sum());
    }

    private static void checkTotals(BillingDatabase billing, List<String> problems) throws IOException {
        checkTotal(billing, Ledger.TotalKind.OWED, "SELECT account, sum(minor) FROM ledger GROUP BY account", problems);
        checkTotal(
                billing,
                Ledger.TotalKind.PAID,
                "SELECT account, -sum(minor) FROM ledger WHERE line = 'payment' GROUP BY account",
                problems);
        checkTotal(billing, Ledger.TotalKind.BOOK, "SELECT book, sum(minor) FROM ledger GROUP BY book", problems);
        long debits = billing.ledger().totals(Ledger.TotalKind.OWED).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        long credits = billing.ledger().bookTotals().values().stream()
                .mapToLong(Long::longValue)
                .sum();
        if (debits != credits) {
            problems.add("the books do not balance: debits are " + debits + " and credits " + credits);
        }
    }

    private static void checkTotal(BillingDatabase billing, Ledger.TotalKind kind, String query, List<String> problems)
            throws IOException {
        Map<String, Long> kept = billing.ledger().totals(kind);
        for (Map.Entry<String, Long> sum :
                billing.database().query(query, row -> Map.entry(row.getString(1), row.getLong(2)))) {
            if (!sum.getValue().equals(kept.remove(sum.getKey()))) {
                problems.add(
                        sum.getKey() + ": its total of what is " + Spelling.word(kind) + " differs from its entries");
            }
        }
        kept.keySet().forEach(name -> problems.add(name + ": it has a total, but no entries"));
    }
}
