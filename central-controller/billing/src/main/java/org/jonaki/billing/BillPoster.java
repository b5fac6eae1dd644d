package org.jonaki.billing;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.billing.rating.BillCalculator;
import org.jonaki.billing.rating.BillLine;
import org.jonaki.billing.rating.BillingPeriod;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.billing.rating.PeriodUsage;
import org.jonaki.billing.rating.TimedInterval;
import org.jonaki.billing.rating.UsageApportioner;
import org.jonaki.database.Database;
import org.jonaki.protocol.Id;

/**
 * Keeps the ledger equal to the bills. When a month's usage or tariff changes, its whole bill is computed again, and the
 * difference from what is already in the ledger is posted. Call the writing methods in a transaction.
 */
record BillPoster(Database database, BillingTerms terms, MeterIntervalStore meters) {
    record AccountMonth(Id account, YearMonth month) {
        static AccountMonth read(ResultSet row) throws SQLException {
            return new AccountMonth(new Id(row.getString("account")), LedgerEntry.month(row.getInt("month")));
        }
    }

    /** The energy and amount of one bill line. */
    record LineTotal(long wh, long amountMinor) {
        static final LineTotal ZERO = new LineTotal(0, 0);
    }

    void add(String meter, List<TimedInterval> intervals, Instant now) throws IOException {
        List<MeterAssignment> assignments =
                intervals.isEmpty() ? List.of() : new AccountStore(database).assignments(meter);
        if (assignments.isEmpty()) {
            return;
        }
        var apportioner = new UsageApportioner(assignments, terms.tariffs(), terms.zone());
        for (var added : byAccountMonth(apportioner.usageOf(intervals)).entrySet()) {
            Map<BillingPeriod, PeriodUsage> usage = storedUsage(added.getKey(), apportioner);
            added.getValue().forEach((period, more) -> usage.merge(period, more, PeriodUsage::plus));
            postDifference(added.getKey(), usage, now, "");
        }
    }

    /** Bills a meter again from its intervals, for this day's month and all later ones. */
    void rebill(String meter, LocalDate from, Instant now, String note) throws IOException {
        YearMonth first = YearMonth.from(from);
        var months = recomputeUsage(meter, first, "usage");
        for (var month : months.entrySet()) {
            AccountMonth bill = month.getKey();
            database.update("DELETE FROM usage WHERE account = ? AND month = ?", bill.account(), bill.month());
            postDifference(bill, month.getValue(), now, note);
        }
    }

    /** From the intervals alone, without the stored sums. A month that is only in {@code table} comes with no usage. */
    Map<AccountMonth, Map<BillingPeriod, PeriodUsage>> recomputeUsage(String meter, YearMonth first, String table)
            throws IOException {
        var months = byAccountMonth(apportioner(meter).usageOf(meters.since(meter, first.atDay(1))));
        months.keySet().removeIf(bill -> bill.month().isBefore(first));
        String sql = "SELECT DISTINCT account, month FROM " + table
                + " WHERE month >= ? AND account IN (SELECT id FROM accounts WHERE meter = ?)";
        database.query(sql, AccountMonth::read, first, meter).forEach(bill -> months.putIfAbsent(bill, Map.of()));
        return months;
    }

    UsageApportioner apportioner(String meter) throws IOException {
        return new UsageApportioner(new AccountStore(database).assignments(meter), terms.tariffs(), terms.zone());
    }

    /** Earliest period first. */
    Map<BillingPeriod, PeriodUsage> storedUsage(AccountMonth bill, UsageApportioner apportioner) throws IOException {
        Map<LocalDate, PeriodUsage> byFirstDay = database.queryMap(
                "SELECT * FROM usage WHERE account = ? AND month = ?",
                row -> LocalDate.ofEpochDay(row.getLong("first_day")),
                row -> new PeriodUsage(
                        parseBands(row.getString("sold_wh")),
                        parseBands(row.getString("bought_wh")),
                        row.getLong("days"),
                        row.getLong("peak_w")),
                bill.account(),
                bill.month());
        var usage = new TreeMap<BillingPeriod, PeriodUsage>(BillingPeriod.BY_FIRST_DAY);
        for (BillingPeriod period : apportioner.periodsIn(bill.month())) {
            Optional.ofNullable(byFirstDay.get(period.firstDay())).ifPresent(stored -> usage.put(period, stored));
        }
        return usage;
    }

    /** What the usage costs, by line key. */
    Map<String, LineTotal> lineTotals(Map<BillingPeriod, PeriodUsage> usage) {
        var totals = new TreeMap<String, LineTotal>();
        usage.forEach((period, used) -> BillCalculator.linesFor(period, used, terms.currency())
                .forEach(line -> totals.put(line.key(period), new LineTotal(line.wh(), line.amountMinor()))));
        totals.values().removeIf(LineTotal.ZERO::equals);
        return totals;
    }

    /** The running sums of what has been posted, by line key. */
    Map<String, LineTotal> billedTotals(AccountMonth bill) throws IOException {
        return queryTotals("SELECT line, wh, minor FROM billed WHERE account = ? AND month = ?", bill);
    }

    /** The same as {@link #billedTotals}, but added up from the ledger's entries. */
    Map<String, LineTotal> ledgerTotals(AccountMonth bill) throws IOException {
        return queryTotals(
                "SELECT line, sum(wh), sum(minor) FROM ledger WHERE account = ? AND month = ? AND line LIKE '%/%' GROUP BY line",
                bill);
    }

    private Map<String, LineTotal> queryTotals(String sql, AccountMonth bill) throws IOException {
        Database.RowMapper<LineTotal> total = row -> new LineTotal(row.getLong(2), row.getLong(3));
        var totals = database.queryMap(sql, row -> row.getString(1), total, bill.account(), bill.month());
        totals.values().removeIf(LineTotal.ZERO::equals);
        return totals;
    }

    private void postDifference(AccountMonth bill, Map<BillingPeriod, PeriodUsage> usage, Instant now, String note)
            throws IOException {
        Id account = bill.account();
        YearMonth month = bill.month();
        Map<String, LineTotal> due = lineTotals(usage);
        Map<String, LineTotal> posted = billedTotals(bill);
        posted.keySet().forEach(line -> due.putIfAbsent(line, LineTotal.ZERO));
        for (String line : due.keySet()) {
            LineTotal total = due.getOrDefault(line, LineTotal.ZERO);
            LineTotal before = posted.getOrDefault(line, LineTotal.ZERO);
            if (!total.equals(before)) {
                long wh = total.wh() - before.wh();
                long minor = total.amountMinor() - before.amountMinor();
                new Ledger(database)
                        .post(new LedgerEntry(0, now, account, month, bookOf(line), line, wh, minor, "", note));
                String sql = "INSERT OR REPLACE INTO billed VALUES (?, ?, ?, ?, ?)";
                database.update(sql, account, month, line, total.wh(), total.amountMinor());
            }
        }
        for (var period : usage.entrySet()) {
            PeriodUsage used = period.getValue();
            String sold = formatBands(used.soldWh());
            String bought = formatBands(used.boughtWh());
            String sql = "INSERT OR REPLACE INTO usage VALUES (?, ?, ?, ?, ?, ?, ?)";
            database.update(
                    sql, account, month, period.getKey().firstDay(), sold, bought, used.meteredDayBits(), used.peakW());
        }
    }

    private static LedgerEntry.Book bookOf(String lineKey) {
        return switch (BillLine.kindOf(lineKey)) {
            case ENERGY -> LedgerEntry.Book.SALES;
            case GENERATION -> LedgerEntry.Book.GENERATION;
            case FIXED, DEMAND -> LedgerEntry.Book.CHARGES;
        };
    }

    private static Map<AccountMonth, Map<BillingPeriod, PeriodUsage>> byAccountMonth(
            Map<BillingPeriod, PeriodUsage> usage) {
        var months = new LinkedHashMap<AccountMonth, Map<BillingPeriod, PeriodUsage>>();
        usage.forEach((period, used) -> months.computeIfAbsent(
                        new AccountMonth(period.account(), period.month()),
                        bill -> new TreeMap<>(BillingPeriod.BY_FIRST_DAY))
                .put(period, used));
        return months;
    }

    private static String formatBands(List<Long> bands) {
        return bands.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static List<Long> parseBands(String text) {
        return Stream.of(text.split(" ", -1)).map(Long::valueOf).toList();
    }
}
