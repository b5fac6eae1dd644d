package org.jonaki.server.books;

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
import org.jonaki.control.billing.Apportioner;
import org.jonaki.control.billing.Bill;
import org.jonaki.control.billing.Charge;
import org.jonaki.control.billing.Metered;
import org.jonaki.control.billing.Stretch;
import org.jonaki.control.billing.Tenure;
import org.jonaki.control.billing.Usage;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.server.store.Sql;

/**
 * Keeps the ledger level with the bills. Whenever a month's usage or terms change, its bill is worked out whole, and
 * the difference from what has been posted is posted. A change must be part of a whole one.
 */
record Biller(Sql sql, Terms terms, Meters meters) {
    /** One account's month. */
    record Page(Id account, YearMonth month) {
        static Page of(Stretch stretch) {
            return new Page(stretch.account(), stretch.month());
        }
    }

    /** What a line of a bill comes to. */
    record Sum(long wh, long minor) {
        static final Sum NOTHING = new Sum(0, 0);
    }

    void add(String meter, List<Metered> fresh, Instant now) throws IOException {
        List<Tenure> tenures = fresh.isEmpty() ? List.of() : new Accounts(sql).tenures(meter);
        if (tenures.isEmpty()) {
            return;
        }
        Apportioner apportioner = terms.apportioner(tenures);
        for (Map.Entry<Page, Map<Stretch, Usage>> more :
                byPage(apportioner.usageOf(fresh)).entrySet()) {
            Map<Stretch, Usage> usage = usage(more.getKey(), apportioner);
            more.getValue().forEach((stretch, added) -> usage.merge(stretch, added, Usage::plus));
            settle(more.getKey(), usage, now, "");
        }
    }

    /** Bills a meter again from its intervals, for this day's month and all after it. */
    void rebill(String meter, LocalDate from, Instant now, String why) throws IOException {
        YearMonth first = YearMonth.from(from);
        Map<Page, Map<Stretch, Usage>> pages = recount(meter, first);
        sql.query(
                        "SELECT DISTINCT account, month FROM usage WHERE month >= ? AND account IN (SELECT id FROM accounts WHERE meter = ?)",
                        row -> new Page(new Id(row.getString(1)), Entry.month(row.getInt(2))),
                        Entry.number(first),
                        meter)
                .forEach(page -> pages.putIfAbsent(page, Map.of()));
        for (Map.Entry<Page, Map<Stretch, Usage>> page : pages.entrySet()) {
            sql.update(
                    "DELETE FROM usage WHERE account = ? AND month = ?",
                    page.getKey().account().text(),
                    Entry.number(page.getKey().month()));
            settle(page.getKey(), page.getValue(), now, why);
        }
    }

    /** From the intervals alone. */
    Map<Page, Map<Stretch, Usage>> recount(String meter, YearMonth first) throws IOException {
        Map<Page, Map<Stretch, Usage>> pages = byPage(
                terms.apportioner(new Accounts(sql).tenures(meter)).usageOf(meters.since(meter, first.atDay(1))));
        pages.keySet().removeIf(page -> page.month().isBefore(first));
        return pages;
    }

    /** As it is stored, in the order of the days. */
    Map<Stretch, Usage> usage(Page page, Apportioner apportioner) throws IOException {
        Map<Long, Usage> byDay = sql
                .query(
                        "SELECT * FROM usage WHERE account = ? AND month = ?",
                        row -> Map.entry(
                                row.getLong("first_day"),
                                new Usage(
                                        bands(row.getString("sold_wh")),
                                        bands(row.getString("bought_wh")),
                                        row.getLong("days"),
                                        row.getLong("peak_w"))),
                        page.account().text(),
                        Entry.number(page.month()))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        var usage = new TreeMap<Stretch, Usage>(Comparator.comparing(Stretch::first));
        for (Stretch stretch : apportioner.stretchesIn(page.month())) {
            Optional.ofNullable(byDay.get(stretch.first().toEpochDay()))
                    .ifPresent(stored -> usage.put(stretch, stored));
        }
        return usage;
    }

    /** By the lines' keys. */
    Map<String, Sum> bill(Map<Stretch, Usage> usage) {
        var lines = new TreeMap<String, Sum>();
        usage.forEach((stretch, used) -> Bill.of(stretch, used, terms.money()).forEach(charge -> {
            boolean energy = charge.kind() == Charge.Kind.ENERGY || charge.kind() == Charge.Kind.GENERATION;
            lines.put(charge.key(stretch), new Sum(energy ? charge.quantity() : 0, charge.minor()));
        }));
        lines.values().removeIf(Sum.NOTHING::equals);
        return lines;
    }

    Map<String, Sum> billed(Page page) throws IOException {
        return sums("SELECT line, wh, minor FROM billed WHERE account = ? AND month = ?", page);
    }

    /** {@code query} gives a line, its energy and its amount, for an account and a month. */
    Map<String, Sum> sums(String query, Page page) throws IOException {
        var sums = new TreeMap<String, Sum>();
        sql.query(
                        query,
                        row -> Map.entry(row.getString(1), new Sum(row.getLong(2), row.getLong(3))),
                        page.account().text(),
                        Entry.number(page.month()))
                .forEach(line -> sums.put(line.getKey(), line.getValue()));
        sums.values().removeIf(Sum.NOTHING::equals);
        return sums;
    }

    private void settle(Page page, Map<Stretch, Usage> usage, Instant now, String why) throws IOException {
        String account = page.account().text();
        int month = Entry.number(page.month());
        Map<String, Sum> due = bill(usage);
        Map<String, Sum> posted = billed(page);
        posted.keySet().forEach(line -> due.putIfAbsent(line, Sum.NOTHING));
        var entries = new ArrayList<Entry>();
        var sums = new ArrayList<List<Object>>();
        due.forEach((line, sum) -> {
            Sum before = posted.getOrDefault(line, Sum.NOTHING);
            if (!sum.equals(before)) {
                entries.add(new Entry(
                        0,
                        now,
                        page.account(),
                        page.month(),
                        bookOf(line),
                        line,
                        sum.wh() - before.wh(),
                        sum.minor() - before.minor(),
                        "",
                        why));
                sums.add(List.of(account, month, line, sum.wh(), sum.minor()));
            }
        });
        new Ledger(sql).post(entries);
        sql.updateEach("INSERT OR REPLACE INTO billed VALUES (?, ?, ?, ?, ?)", sums);
        sql.updateEach(
                "INSERT OR REPLACE INTO usage VALUES (?, ?, ?, ?, ?, ?, ?)",
                usage.entrySet().stream()
                        .map(one -> List.<Object>of(
                                account,
                                month,
                                one.getKey().first().toEpochDay(),
                                text(one.getValue().soldWh()),
                                text(one.getValue().boughtWh()),
                                one.getValue().days(),
                                one.getValue().peakW()))
                        .toList());
    }

    private static Entry.Book bookOf(String line) {
        if (line.startsWith(Spelling.word(Charge.Kind.ENERGY))) {
            return Entry.Book.SALES;
        }
        return line.startsWith(Spelling.word(Charge.Kind.GENERATION)) ? Entry.Book.GENERATION : Entry.Book.CHARGES;
    }

    private static Map<Page, Map<Stretch, Usage>> byPage(Map<Stretch, Usage> usage) {
        var pages = new LinkedHashMap<Page, Map<Stretch, Usage>>();
        usage.forEach((stretch, used) -> pages.computeIfAbsent(
                        Page.of(stretch), page -> new TreeMap<>(Comparator.comparing(Stretch::first)))
                .put(stretch, used));
        return pages;
    }

    private static String text(List<Long> bands) {
        return bands.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static List<Long> bands(String text) {
        return Stream.of(text.split(" ", -1)).map(Long::valueOf).toList();
    }
}
