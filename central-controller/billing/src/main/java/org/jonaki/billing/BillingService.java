package org.jonaki.billing;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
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
import java.util.function.Consumer;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.database.Database;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.text.CodedText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Billing in a running controller: opens accounts, bills intervals as they arrive, and watches prepaid credit. */
public final class BillingService implements IntervalBilling {
    private static final Logger LOG = LoggerFactory.getLogger(BillingService.class);
    private static final Duration REVIEW_PERIOD = Duration.ofSeconds(5);

    private final BillingDatabase billing;
    private final InstantSource clock;
    private final Consumer<List<CodedText>> auditTrail;
    private final boolean anyPrepaid;
    private volatile Site site;
    private volatile Map<Id, Credit> credits = Map.of();
    private Instant lastReview = Instant.EPOCH;

    /** The credits are known when this returns, so that the first lease cannot switch on a load that is barred. */
    public BillingService(
            Database database,
            Site site,
            Map<Id, String> joinedCustomers,
            InstantSource clock,
            Consumer<List<CodedText>> auditTrail)
            throws IOException {
        Instant now = clock.instant();
        this.billing = BillingSetup.synchronise(database, site, now);
        this.clock = clock;
        this.auditTrail = auditTrail;
        this.site = site;
        anyPrepaid = billing.terms().tariffs().versions().stream()
                .anyMatch(version -> version.prepaid().isPresent());
        try {
            openAccountsFor(site, joinedCustomers);
        } catch (IOException e) {
            LOG.warn("cannot write the billing database, and control goes on: {}", e.getMessage());
            publishCredits(prepaidTerms(
                    billing.terms().day(billing.latestTimeIfClockIsBehind(now).orElse(now))));
        }
    }

    public BillingDatabase billing() {
        return billing;
    }

    /**
     * Opens an account for each CPU with loads, each grid and each tie that has none.
     *
     * @param joinedCustomers the customer of each CPU that joined without being in the site file. These pay a connection fee
     */
    public void openAccountsFor(Site next, Map<Id, String> joinedCustomers) throws IOException {
        Instant now = clock.instant();
        var accounts = new AccountService(billing, now, "");
        billing.database().inTransaction(() -> {
            Set<String> billed = billing.accounts().assignmentsOn(LocalDate.MAX).keySet();
            Optional<Id> firstTariff = next.tariffs().stream().map(Tariff::id).findFirst();
            for (Cpu cpu : next.cpus()) {
                Id id = cpu.id();
                boolean joined = joinedCustomers.containsKey(id);
                if (!billed.contains(id.text()) && (joined || !cpu.categories().isEmpty())) {
                    String name = joinedCustomers.getOrDefault(id, cpu.name());
                    accounts.openFirstAccount(id, name, id.text(), firstTariff, joined);
                }
            }
            for (Map.Entry<Id, Tariff> line : next.lineTariffs().entrySet()) {
                String meter = MeterIntervalStore.meterOfLine(line.getKey());
                Id tariff = line.getValue().id();
                if (!billed.contains(meter)) {
                    accounts.openFirstAccount(tariff, line.getKey().text(), meter, Optional.of(tariff), false);
                }
            }
        });
        site = next;
        reviewCreditNow();
    }

    @Override
    public List<Receipt> add(List<Intervals> batches, Instant now) throws IOException {
        var receipts = new ArrayList<Receipt>();
        billing.database().inTransaction(() -> {
            for (Intervals batch : batches) {
                storeAndBill(batch.cpu().text(), batch.series(), batch.items(), now);
                OptionalLong wanted = billing.meters().firstMissingNumber(batch);
                storeAndBillLines(batch, now);
                receipts.add(wanted.isPresent() ? batch.receipt().wanting(wanted.getAsLong()) : batch.receipt());
            }
        });
        return receipts;
    }

    @Override
    public synchronized void reviewCredit(Instant now) throws IOException {
        if (anyPrepaid && Duration.between(lastReview, now).abs().compareTo(REVIEW_PERIOD) >= 0) {
            reviewCreditNow();
        }
    }

    /** Call after a payment, so that supply is restored at once. A change is stored before any CPU is told of it. */
    public synchronized void reviewCreditNow() throws IOException {
        lastReview = clock.instant();
        Optional<Instant> latestIfBehind = billing.latestTimeIfClockIsBehind(lastReview);
        ZonedDateTime now =
                latestIfBehind.orElse(lastReview).atZone(billing.terms().zone());
        var changes = new LinkedHashMap<Account, CreditStatus>();
        Map<Account, Optional<Tariff.Prepaid>> terms = prepaidTerms(now.toLocalDate());
        terms.forEach((account, prepaid) -> {
            CreditStatus status = account.creditStatus()
                    .next(account.balanceMinor(), prepaid, billing.terms().currency(), now);
            // While the clock is wrong, a status may only improve.
            boolean improves = status.stage().compareTo(account.creditStatus().stage()) < 0;
            if (latestIfBehind.isEmpty() ? !status.equals(account.creditStatus()) : improves) {
                changes.put(account, status);
            }
        });
        storeCreditChanges(changes);
        publishCredits(changes.isEmpty() ? terms : prepaidTerms(now.toLocalDate()));
    }

    private void publishCredits(Map<Account, Optional<Tariff.Prepaid>> terms) {
        var next = new HashMap<Id, Credit>();
        terms.forEach((account, prepaid) -> {
            if (prepaid.isPresent() && !account.creditStatus().equals(CreditStatus.GOOD)) {
                next.put(new Id(account.meter()), account.creditStatus().toCredit(prepaid, site.categoryIds()));
            }
        });
        credits = Map.copyOf(next);
    }

    /** Every account, with its prepaid terms if it has any and still has its CPU on this day. */
    private Map<Account, Optional<Tariff.Prepaid>> prepaidTerms(LocalDate day) throws IOException {
        Map<String, MeterAssignment> assignments = billing.accounts().assignmentsOn(day);
        var terms = new LinkedHashMap<Account, Optional<Tariff.Prepaid>>();
        for (Account account : billing.accounts().all()) {
            Optional<MeterAssignment> assignment = account.assignmentIn(assignments);
            terms.put(account, assignment.flatMap(own -> billing.terms().prepaid(own, day)));
        }
        return terms;
    }

    @Override
    public Map<Id, Credit> credits() {
        return credits;
    }

    private void storeCreditChanges(Map<Account, CreditStatus> changes) throws IOException {
        if (changes.isEmpty()) {
            return;
        }
        var events = new ArrayList<CodedText>();
        billing.database().inTransaction(() -> {
            for (Map.Entry<Account, CreditStatus> change : changes.entrySet()) {
                Account account = change.getKey();
                CreditStatus status = change.getValue();
                billing.accounts().setCreditStatus(account.id(), status);
                if (status.stage() != account.creditStatus().stage()) {
                    events.add(CodedText.of("billing.credit-changed", account.id(), status.stage()));
                }
            }
        });
        auditTrail.accept(events);
    }

    private void storeAndBill(String meter, Id series, List<Interval> items, Instant now) throws IOException {
        billing.billPoster().add(meter, billing.meters().store(meter, series, items, now), now);
    }

    /** Only the CPU that works a line's breaker is believed. The line is billed as a customer: what is sent along it is its import. */
    private void storeAndBillLines(Intervals batch, Instant now) throws IOException {
        for (Interval item : batch.items()) {
            for (Interval.Line line : item.lines()) {
                if (site.switcherOf(line.id()).map(Cpu::id).equals(Optional.of(batch.cpu()))) {
                    var energy = new Interval.Energy(line.sentWh(), line.receivedWh(), 0, 0);
                    var interval = new Interval(item.number(), item.end(), item.length(), energy, item.notes());
                    storeAndBill(MeterIntervalStore.meterOfLine(line.id()), batch.series(), List.of(interval), now);
                }
            }
        }
    }
}
