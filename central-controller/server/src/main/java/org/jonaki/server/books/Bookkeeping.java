package org.jonaki.server.books;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jonaki.control.billing.Standing;
import org.jonaki.control.billing.Tenure;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Receipt;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.IntervalBook;
import org.jonaki.server.store.Sql;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The books of a running controller: it opens accounts, bills intervals as they come, and watches prepaid credit. */
public final class Bookkeeping implements IntervalBook {
    private static final Logger LOG = LoggerFactory.getLogger(Bookkeeping.class);
    private static final Duration REVIEW_EVERY = Duration.ofSeconds(5);

    private final Books books;
    private final Diary diary;
    private final boolean anyPrepaid;
    private volatile Site site;
    private volatile Map<Id, Credit> credits = Map.of();
    private Instant reviewed = Instant.EPOCH;

    /** The credits are known when this returns, so that no first lease undoes a lifeline. */
    public Bookkeeping(Sql sql, Site site, Map<Id, String> newcomers, Diary diary) throws IOException {
        Instant now = diary.clock().instant();
        this.books = Opening.of(sql, site, now);
        this.diary = diary;
        this.site = site;
        anyPrepaid = books.terms().tariffs().versions().stream()
                .anyMatch(version -> version.prepaid().isPresent());
        try {
            serve(site, newcomers);
        } catch (IOException e) {
            LOG.warn("cannot write the books, and control goes on: {}", e.getMessage());
            tell(terms(books.terms().day(books.timeAheadOf(now).orElse(now))));
        }
    }

    public Books books() {
        return books;
    }

    /** Opens an account for each CPU with loads, and each grid and tie, that has none. {@code newcomers} have joined, and pay for their connections. */
    public void serve(Site next, Map<Id, String> newcomers) throws IOException {
        Instant now = diary.clock().instant();
        var clerk = new Clerk(books, now, "");
        books.sql().whole(() -> {
            Set<String> billed = books.accounts().tenuresOn(LocalDate.MAX).keySet();
            for (Cpu cpu : next.cpus()) {
                if (!billed.contains(cpu.id().text())
                        && (!cpu.categories().isEmpty() || newcomers.containsKey(cpu.id()))) {
                    clerk.openFirst(
                            cpu.id(),
                            newcomers.getOrDefault(cpu.id(), cpu.name()),
                            cpu.id().text(),
                            next.tariffs().stream().map(Tariff::id).findFirst(),
                            newcomers.containsKey(cpu.id()));
                }
            }
            for (Map.Entry<Id, Tariff> line : next.lineTariffs().entrySet()) {
                if (!billed.contains(Meters.ofLine(line.getKey()))) {
                    clerk.openFirst(
                            line.getValue().id(),
                            line.getKey().text(),
                            Meters.ofLine(line.getKey()),
                            Optional.of(line.getValue().id()),
                            false);
                }
            }
        });
        site = next;
        reviewNow();
    }

    @Override
    public List<Receipt> add(List<Intervals> batches, Instant now) throws IOException {
        var receipts = new ArrayList<Receipt>();
        books.sql().whole(() -> {
            for (Intervals batch : batches) {
                take(batch.cpu().text(), batch.series(), batch.items(), now);
                OptionalLong wanted = books.meters().wanted(batch);
                takeLines(batch, now);
                receipts.add(wanted.isPresent() ? batch.receipt().wanting(wanted.getAsLong()) : batch.receipt());
            }
        });
        return receipts;
    }

    @Override
    public synchronized void review(Instant now) throws IOException {
        if (anyPrepaid && Duration.between(reviewed, now).abs().compareTo(REVIEW_EVERY) >= 0) {
            reviewNow();
        }
    }

    /** After a payment, which should not wait. A CPU is told only what is on disk. */
    public synchronized void reviewNow() throws IOException {
        reviewed = diary.clock().instant();
        Optional<Instant> ahead = books.timeAheadOf(reviewed);
        ZonedDateTime now = ahead.orElse(reviewed).atZone(books.terms().zone());
        var changes = new LinkedHashMap<Account, Standing>();
        Map<Account, Optional<Tariff.Prepaid>> terms = terms(now.toLocalDate());
        terms.forEach((account, prepaid) -> {
            Standing standing = account.standing()
                    .after(account.balanceMinor(), prepaid, books.terms().money(), now);
            // By a clock that is wrong, things may only get better.
            boolean better = standing.stage().compareTo(account.standing().stage()) < 0;
            if (ahead.isEmpty() ? !standing.equals(account.standing()) : better) {
                changes.put(account, standing);
            }
        });
        store(changes);
        tell(changes.isEmpty() ? terms : terms(now.toLocalDate()));
    }

    private void tell(Map<Account, Optional<Tariff.Prepaid>> terms) {
        var next = new HashMap<Id, Credit>();
        terms.forEach((account, prepaid) -> {
            if (prepaid.isPresent() && !account.standing().equals(Standing.GOOD)) {
                next.put(new Id(account.meter()), account.standing().credit(prepaid, site.categoryIds()));
            }
        });
        credits = Map.copyOf(next);
    }

    /** Every account, with its terms if it is prepaid and has its CPU on this day. */
    private Map<Account, Optional<Tariff.Prepaid>> terms(LocalDate day) throws IOException {
        Map<String, Tenure> tenures = books.accounts().tenuresOn(day);
        var terms = new LinkedHashMap<Account, Optional<Tariff.Prepaid>>();
        books.accounts()
                .all()
                .forEach(account -> terms.put(
                        account,
                        account.tenureAmong(tenures)
                                .flatMap(tenure -> books.terms().prepaid(tenure, day))));
        return terms;
    }

    @Override
    public Map<Id, Credit> credits() {
        return credits;
    }

    private void store(Map<Account, Standing> changes) throws IOException {
        if (changes.isEmpty()) {
            return;
        }
        books.sql().whole(() -> {
            for (Map.Entry<Account, Standing> change : changes.entrySet()) {
                books.accounts().stand(change.getKey().id(), change.getValue());
            }
        });
        diary.observe(changes.entrySet().stream()
                .filter(change ->
                        change.getKey().standing().stage() != change.getValue().stage())
                .map(change -> "credit of " + change.getKey().id() + ": "
                        + Spelling.word(change.getValue().stage()))
                .toList());
    }

    private void take(String meter, Id series, List<Interval> items, Instant now) throws IOException {
        books.biller().add(meter, books.meters().store(meter, series, items, now), now);
    }

    /** Only from the CPU that works a line's breaker. To its own meter, what is sent along a line is import. */
    private void takeLines(Intervals batch, Instant now) throws IOException {
        for (Interval item : batch.items()) {
            for (Interval.Line line : item.lines()) {
                if (site.switcherOf(line.id())
                        .filter(cpu -> cpu.id().equals(batch.cpu()))
                        .isPresent()) {
                    var energy = new Interval.Energy(line.sentWh(), line.receivedWh(), 0, 0);
                    take(
                            Meters.ofLine(line.id()),
                            batch.series(),
                            List.of(new Interval(item.number(), item.end(), item.length(), energy, item.notes())),
                            now);
                }
            }
        }
    }
}
