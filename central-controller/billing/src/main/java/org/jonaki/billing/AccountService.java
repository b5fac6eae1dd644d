package org.jonaki.billing;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jonaki.billing.LedgerEntry.Kind;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.billing.rating.TariffVersions;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Spelling;
import org.jonaki.model.customers.CustomerFileRow;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;

/** Opens and changes accounts, on behalf of one person at one time. Each public method is one transaction. */
public record AccountService(BillingDatabase billing, Instant now, String actor) {
    private static final int MAX_ACCOUNTS = 20_000;

    /** Leaves room in an id for a suffix such as {@code -2}. */
    private static final int MAX_ID_STEM = 34;

    /**
     * Opens an account for a new customer at a CPU that has had one. The old account keeps its balance, and is billed
     * no more. By default the new one begins today, on the old one's tariff.
     */
    public Account open(
            Id id, String name, Id cpu, Optional<Id> tariff, Optional<LocalDate> from, boolean connectionFee)
            throws IOException {
        LocalDate firstDay = requireOpenDay(from);
        billing.database().inTransaction(() -> {
            MeterAssignment last = lastAssignment(cpu.text())
                    .orElseThrow(() -> RefusalException.conflict("billing.never-had-account", cpu));
            if (accounts().find(id).isPresent() || accounts().all().size() >= MAX_ACCOUNTS) {
                throw RefusalException.conflict("billing.account-exists", id, MAX_ACCOUNTS);
            }
            Optional<Id> chosen = tariff.map(this::knownTariff).or(last::tariff);
            var assignment = new MeterAssignment(firstDay, id, chosen);
            accounts().insert(id, name, cpu.text());
            assignAndRebill(cpu.text(), assignment, "a new customer moved in");
            if (connectionFee) {
                chargeConnectionFee(assignment);
            }
        });
        return accounts().get(id);
    }

    /** {@code from} is the first day of the new tariff, by default today. */
    public Account change(Id id, Optional<String> name, Optional<Id> tariff, Optional<LocalDate> from)
            throws IOException {
        billing.database().inTransaction(() -> {
            Account account = accounts().get(id);
            if (name.isPresent()) {
                accounts().rename(id, name.get());
            }
            if (tariff.isPresent()) {
                changeTariff(account, knownTariff(tariff.get()), requireOpenDay(from));
            }
        });
        return accounts().get(id);
    }

    /** Gives the present account of each row's CPU its name, tariff and opening balance. A repeat changes nothing. */
    public void importCustomers(List<CustomerFileRow> customers) throws IOException {
        billing.database().inTransaction(() -> {
            for (CustomerFileRow customer : customers) {
                try {
                    importCustomer(customer);
                } catch (RefusalException e) {
                    throw RefusalException.malformed("billing.nothing-imported", customer.location(), e.text());
                }
            }
        });
    }

    /** Call in a transaction. The account is billed for the meter's whole past. If its id is taken, it gets a suffix. */
    void openFirstAccount(Id preferredId, String name, String meter, Optional<Id> tariff, boolean connectionFee)
            throws IOException {
        String text = preferredId.text();
        String stem = text.substring(0, Math.min(MAX_ID_STEM, text.length()));
        Id id = preferredId;
        for (int number = 2; accounts().find(id).isPresent(); number++) {
            id = new Id(stem + "-" + number);
        }
        var assignment = new MeterAssignment(TariffVersions.EARLIEST_DAY, id, tariff);
        accounts().insert(id, name, meter);
        assignAndRebill(meter, assignment, "");
        if (connectionFee) {
            chargeConnectionFee(assignment);
        }
    }

    private void importCustomer(CustomerFileRow customer) throws IOException {
        MeterAssignment assignment = lastAssignment(customer.cpu().text())
                .orElseThrow(() -> RefusalException.malformed("billing.cpu-has-no-account", customer.cpu()));
        accounts().rename(assignment.account(), customer.name());
        Optional<Id> tariff = customer.tariff().map(this::knownTariff);
        if (tariff.isPresent() && !tariff.equals(assignment.tariff())) {
            changeTariff(accounts().get(assignment.account()), tariff.get(), today());
        }
        if (customer.openingBalance().isPresent()) {
            BillingCurrency currency = billing.terms().currency();
            BigDecimal credit = customer.openingBalance().get();
            if (credit.stripTrailingZeros().scale() > currency.digits()
                    || credit.abs().movePointRight(currency.digits()).doubleValue() > Payments.MAX_AMOUNT_MINOR) {
                throw RefusalException.malformed("billing.bad-opening-balance", currency.code());
            }
            new Payments(billing, now, actor).postOpeningBalance(assignment.account(), currency.toMinor(credit));
        }
    }

    private void changeTariff(Account account, Id tariff, LocalDate from) throws IOException {
        List<MeterAssignment> assignments = accounts().assignments(account.meter());
        if (MeterIntervalStore.isLine(account.meter())
                || !assignments.get(assignments.size() - 1).account().equals(account.id())) {
            throw RefusalException.conflict("billing.account-closed", account.id());
        }
        LocalDate movedIn = assignments.stream()
                .filter(assignment -> assignment.account().equals(account.id()))
                .findFirst()
                .orElseThrow()
                .from();
        var assignment = new MeterAssignment(from.isAfter(movedIn) ? from : movedIn, account.id(), Optional.of(tariff));
        assignAndRebill(account.meter(), assignment, "the account was put on " + tariff);
    }

    private void assignAndRebill(String meter, MeterAssignment assignment, String note) throws IOException {
        if (!assignment.from().equals(TariffVersions.EARLIEST_DAY)
                && billing.latestTimeIfClockIsBehind(now).isPresent()) {
            throw RefusalException.conflict("billing.clock-behind", today());
        }
        accounts().assign(meter, assignment);
        billing.billPoster().rebill(meter, assignment.from(), now, note);
    }

    private void chargeConnectionFee(MeterAssignment assignment) throws IOException {
        BillingTerms terms = billing.terms();
        long feeMinor = terms.tariffOf(assignment, today())
                .map(tariff -> terms.currency().toMinor(tariff.charges().connection()))
                .orElse(0L);
        if (feeMinor > 0) {
            billing.ledger()
                    .post(Kind.CONNECTION_FEE.entry(
                            assignment.account(), feeMinor, now.atZone(terms.zone()), actor, ""));
        }
    }

    private Optional<MeterAssignment> lastAssignment(String meter) throws IOException {
        return accounts().assignments(meter).stream().reduce((earlier, later) -> later);
    }

    /** The customers' tariff of this id, in any letter case. */
    private Id knownTariff(Id tariff) {
        List<String> ids = billing.terms().tariffs().versions().stream()
                .map(version -> version.id().text())
                .distinct()
                .filter(id -> !id.startsWith("line-"))
                .toList();
        if (ids.isEmpty()) {
            throw RefusalException.malformed("billing.no-tariffs");
        }
        String given = tariff.text();
        return new Id(Spelling.find(given, ids)
                .orElseThrow(() -> RefusalException.malformed(
                        "common.unknown-value", "tariff", BadInputException.quote(given), Spelling.hint(given, ids))));
    }

    /** Closed months keep their bills, so a change cannot begin in one. */
    private LocalDate requireOpenDay(Optional<LocalDate> from) {
        LocalDate day = from.orElse(today());
        if (day.isBefore(today().withDayOfMonth(1)) || day.isAfter(today().plusYears(1))) {
            throw RefusalException.malformed("billing.bad-first-day");
        }
        return day;
    }

    private AccountStore accounts() {
        return billing.accounts();
    }

    private LocalDate today() {
        return billing.terms().day(now);
    }
}
