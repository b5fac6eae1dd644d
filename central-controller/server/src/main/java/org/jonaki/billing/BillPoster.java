package org.jonaki.billing;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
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
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/**
 * Keeps the ledger level with the bills. Whenever a month's usage or terms change, its bill is worked out whole, and
 * the difference from what has been posted is posted. A change must be part of a whole one.
 */
record BillPoster(Database database, BillingTerms terms, MeterIntervalStore meters) {
    /** One account's month. */
    record AccountMonth(Id account, YearMonth month) {
        static AccountMonth of(BillingPeriod period) {
            return new AccountMonth(period.account(), period.month());
        }
    }

    /** What a line of a bill comes to. */
    record LineTotal(long wh, long amountMinor) {
        static final LineTotal ZERO = new LineTotal(0, 0);
    }

    void add(String meter, List<TimedInterval> fresh, Instant now) throws IOException {
        List<MeterAssignment> assignments = fresh.isEmpty() ? List.of() : new AccountStore(database).assignments(meter);
        if (assignments.isEmpty()) {
            return;
        }
        UsageApportioner apportioner = terms.apportioner(assignments);
        for (Map.Entry<AccountMonth, Map<BillingPeriod, PeriodUsage>> more :
                byAccountMonth(apportioner.usageOf(fresh)).entrySet()) {
            Map<BillingPeriod, PeriodUsage> usage = storedUsage(more.getKey(), apportioner);
            more.getValue().forEach((period, added) -> usage.merge(period, added, PeriodUsage::plus));
            postDifference(more.getKey(), usage, now, "");
        }
    }

    /** Bills a meter again from its intervals, for this day's month and all after it. */
    void rebill(String meter, LocalDate from, Instant now, String reason) throws IOException {
        YearMonth first = YearMonth.from(from);
        Map<AccountMonth, Map<BillingPeriod, PeriodUsage>> months = recomputeUsage(meter, first);
        database.query(
                        "SELECT DISTINCT account, month FROM usage WHERE month >= ? AND account IN (SELECT id FROM accounts WHERE meter = ?)",
                        row -> new AccountMonth(new Id(row.getString(1)), LedgerEntry.month(row.getInt(2))),
                        LedgerEntry.monthNumber(first),
                        meter)
                .forEach(accountMonth -> months.putIfAbsent(accountMonth, Map.of()));
        for (Map.Entry<AccountMonth, Map<BillingPeriod, PeriodUsage>> accountMonth : months.entrySet()) {
            database.update(
                    "DELETE FROM usage WHERE account = ? AND month = ?",
                    accountMonth.getKey().account().text(),
                    LedgerEntry.monthNumber(accountMonth.getKey().month()));
            postDifference(accountMonth.getKey(), accountMonth.getValue(), now, reason);
        }
    }

    /** From the intervals alone. */
    Map<AccountMonth, Map<BillingPeriod, PeriodUsage>> recomputeUsage(String meter, YearMonth first)
            throws IOException {
        Map<AccountMonth, Map<BillingPeriod, PeriodUsage>> months =
                byAccountMonth(terms.apportioner(new AccountStore(database).assignments(meter))
                        .usageOf(meters.since(meter, first.atDay(1))));
        months.keySet().removeIf(accountMonth -> accountMonth.month().isBefore(first));
        return months;
    }

    /** As it is stored, in the order of the days. */
    Map<BillingPeriod, PeriodUsage> storedUsage(AccountMonth accountMonth, UsageApportioner apportioner)
            throws IOException {
        Map<Long, PeriodUsage> byDay = database
                .query(
                        "SELECT * FROM usage WHERE account = ? AND month = ?",
                        row -> Map.entry(
                                row.getLong("first_day"),
                                new PeriodUsage(
                                        parseBands(row.getString("sold_wh")),
                                        parseBands(row.getString("bought_wh")),
                                        row.getLong("days"),
                                        row.getLong("peak_w"))),
                        accountMonth.account().text(),
                        LedgerEntry.monthNumber(accountMonth.month()))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        var usage = new TreeMap<BillingPeriod, PeriodUsage>(Comparator.comparing(BillingPeriod::firstDay));
        for (BillingPeriod period : apportioner.periodsIn(accountMonth.month())) {
            Optional.ofNullable(byDay.get(period.firstDay().toEpochDay()))
                    .ifPresent(stored -> usage.put(period, stored));
        }
        return usage;
    }

    /** By the lines' keys. */
    Map<String, LineTotal> lineTotals(Map<BillingPeriod, PeriodUsage> usage) {
        var lines = new TreeMap<String, LineTotal>();
        usage.forEach((period, used) -> BillCalculator.linesFor(period, used, terms.currency())
                .forEach(charge -> {
                    boolean energy = charge.kind() == BillLine.Kind.ENERGY || charge.kind() == BillLine.Kind.GENERATION;
                    lines.put(charge.key(period), new LineTotal(energy ? charge.quantity() : 0, charge.amountMinor()));
                }));
        lines.values().removeIf(LineTotal.ZERO::equals);
        return lines;
    }

    Map<String, LineTotal> billedTotals(AccountMonth accountMonth) throws IOException {
        return queryTotals("SELECT line, wh, minor FROM billed WHERE account = ? AND month = ?", accountMonth);
    }

    /** {@code query} gives a line, its energy and its amount, for an account and a month. */
    Map<String, LineTotal> queryTotals(String query, AccountMonth accountMonth) throws IOException {
        var sums = new TreeMap<String, LineTotal>();
        database.query(
                        query,
                        row -> Map.entry(row.getString(1), new LineTotal(row.getLong(2), row.getLong(3))),
                        accountMonth.account().text(),
                        LedgerEntry.monthNumber(accountMonth.month()))
                .forEach(line -> sums.put(line.getKey(), line.getValue()));
        sums.values().removeIf(LineTotal.ZERO::equals);
        return sums;
    }

    private void postDifference(
            AccountMonth accountMonth, Map<BillingPeriod, PeriodUsage> usage, Instant now, String reason)
            throws IOException {
        String account = accountMonth.account().text();
        int month = LedgerEntry.monthNumber(accountMonth.month());
        Map<String, LineTotal> due = lineTotals(usage);
        Map<String, LineTotal> posted = billedTotals(accountMonth);
        posted.keySet().forEach(line -> due.putIfAbsent(line, LineTotal.ZERO));
        var entries = new ArrayList<LedgerEntry>();
        var sums = new ArrayList<List<Object>>();
        due.forEach((line, sum) -> {
            LineTotal before = posted.getOrDefault(line, LineTotal.ZERO);
            if (!sum.equals(before)) {
                entries.add(new LedgerEntry(
                        0,
                        now,
                        accountMonth.account(),
                        accountMonth.month(),
                        bookOf(line),
                        line,
                        sum.wh() - before.wh(),
                        sum.amountMinor() - before.amountMinor(),
                        "",
                        reason));
                sums.add(List.of(account, month, line, sum.wh(), sum.amountMinor()));
            }
        });
        new Ledger(database).post(entries);
        database.updateEach("INSERT OR REPLACE INTO billed VALUES (?, ?, ?, ?, ?)", sums);
        database.updateEach(
                "INSERT OR REPLACE INTO usage VALUES (?, ?, ?, ?, ?, ?, ?)",
                usage.entrySet().stream()
                        .map(one -> List.<Object>of(
                                account,
                                month,
                                one.getKey().firstDay().toEpochDay(),
                                formatBands(one.getValue().soldWh()),
                                formatBands(one.getValue().boughtWh()),
                                one.getValue().meteredDayBits(),
                                one.getValue().peakW()))
                        .toList());
    }

    private static LedgerEntry.Book bookOf(String line) {
        if (line.startsWith(Spelling.word(BillLine.Kind.ENERGY))) {
            return LedgerEntry.Book.SALES;
        }
        return line.startsWith(Spelling.word(BillLine.Kind.GENERATION))
                ? LedgerEntry.Book.GENERATION
                : LedgerEntry.Book.CHARGES;
    }

    private static Map<AccountMonth, Map<BillingPeriod, PeriodUsage>> byAccountMonth(
            Map<BillingPeriod, PeriodUsage> usage) {
        var months = new LinkedHashMap<AccountMonth, Map<BillingPeriod, PeriodUsage>>();
        usage.forEach((period, used) -> months.computeIfAbsent(
                        AccountMonth.of(period),
                        accountMonth -> new TreeMap<>(Comparator.comparing(BillingPeriod::firstDay)))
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
