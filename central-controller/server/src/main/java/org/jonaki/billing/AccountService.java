package org.jonaki.billing;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.billing.rating.TariffVersions;
import org.jonaki.model.customers.CustomerFileRow;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.form.Form;

/** Opens and changes accounts, for one person at one moment. Each call changes all that it means to, or nothing. */
public record AccountService(BillingDatabase billing, Instant now, String actor) {
    private static final int MAX_ACCOUNTS = 20_000;

    /** A new customer at a CPU that has had one. The old account keeps its balance, and is billed no more. */
    public Account open(Form form) throws IOException {
        Id id = form.allow("id", "name", "cpu", "tariff", "from", "connection_fee")
                .id("id");
        String meter = form.id("cpu").text();
        LocalDate from = firstDay(form);
        billing.database().inTransaction(() -> {
            MeterAssignment last = lastAssignment(meter)
                    .orElseThrow(() -> RefusalException.conflict(
                            meter + " has never had an account. Approve it, with its customer."));
            if (billing.accounts().find(id).isPresent()
                    || billing.accounts().all().size() >= MAX_ACCOUNTS) {
                throw RefusalException.conflict(
                        "there is an account " + id + " already, or the limit of " + MAX_ACCOUNTS + " is reached");
            }
            var assignment = new MeterAssignment(
                    from,
                    id,
                    form.optional("tariff", form::id).map(this::knownTariff).or(last::tariff));
            billing.accounts().insert(id, form.line("name"), meter);
            assignAndRebill(meter, assignment, "a new customer moved in");
            if (form.flag("connection_fee")) {
                chargeConnectionFee(assignment);
            }
        });
        return billing.accounts().get(id);
    }

    public Account change(Id id, Form form) throws IOException {
        form.allow("name", "tariff", "from");
        billing.database().inTransaction(() -> {
            Account account = billing.accounts().get(id);
            if (form.has("name")) {
                billing.accounts().rename(id, form.line("name"));
            }
            if (form.has("tariff")) {
                changeTariff(knownTariff(form.id("tariff")), account, firstDay(form));
            }
        });
        return billing.accounts().get(id);
    }

    /** Names the present account of each row's CPU, and gives it its tariff and opening balance. Doing it twice changes nothing. */
    public void importCustomers(List<CustomerFileRow> customers) throws IOException {
        billing.database().inTransaction(() -> {
            for (CustomerFileRow customer : customers) {
                try {
                    importCustomers(customer);
                } catch (RefusalException e) {
                    throw RefusalException.malformed(
                            customer.location() + ": " + e.getMessage() + " Nothing was imported.");
                }
            }
        });
    }

    /** To be part of a whole change. The account has the meter's whole past, and an id near to the one that is wished. */
    void openFirstAccount(Id preferred, String name, String meter, Optional<Id> tariff, boolean connected)
            throws IOException {
        Id id = preferred;
        for (int number = 2; billing.accounts().find(id).isPresent(); number++) {
            id = new Id(
                    preferred.text().substring(0, Math.min(34, preferred.text().length())) + "-" + number);
        }
        var assignment = new MeterAssignment(TariffVersions.EARLIEST_DAY, id, tariff);
        billing.accounts().insert(id, name, meter);
        assignAndRebill(meter, assignment, "");
        if (connected) {
            chargeConnectionFee(assignment);
        }
    }

    private void importCustomers(CustomerFileRow customer) throws IOException {
        MeterAssignment assignment = lastAssignment(customer.cpu().text())
                .orElseThrow(() -> RefusalException.malformed(
                        customer.cpu() + " has no account. List it in the site file with categories, or approve it."));
        billing.accounts().rename(assignment.account(), customer.name());
        Optional<Id> tariff = customer.tariff().map(this::knownTariff);
        if (tariff.isPresent() && !tariff.equals(assignment.tariff())) {
            changeTariff(tariff.get(), billing.accounts().get(assignment.account()), today());
        }
        if (customer.openingBalance().isPresent()) {
            BillingCurrency currency = billing.terms().currency();
            BigDecimal credit = customer.openingBalance().get();
            if (credit.stripTrailingZeros().scale() > currency.digits()
                    || credit.abs().movePointRight(currency.digits()).doubleValue() > Payments.MAX_AMOUNT_MINOR) {
                throw RefusalException.malformed(
                        "opening_balance is too large, or has more decimals than " + currency.code() + " has.");
            }
            new Payments(billing, now, actor).postOpeningBalance(assignment.account(), currency.toMinor(credit));
        }
    }

    private void changeTariff(Id tariff, Account account, LocalDate from) throws IOException {
        List<MeterAssignment> assignments = billing.accounts().assignments(account.meter());
        if (MeterIntervalStore.isLine(account.meter())
                || !assignments.get(assignments.size() - 1).account().equals(account.id())) {
            throw RefusalException.conflict(
                    account.id() + " is closed, or is a line's, whose prices are in the site file.");
        }
        LocalDate movedIn = assignments.stream()
                .filter(assignment -> assignment.account().equals(account.id()))
                .findFirst()
                .orElseThrow()
                .from();
        assignAndRebill(
                account.meter(),
                new MeterAssignment(Collections.max(List.of(from, movedIn)), account.id(), Optional.of(tariff)),
                "the account was put on " + tariff);
    }

    private void assignAndRebill(String meter, MeterAssignment assignment, String reason) throws IOException {
        if (!assignment.from().equals(TariffVersions.EARLIEST_DAY)
                && billing.latestTimeIfClockIsBehind(now).isPresent()) {
            throw RefusalException.conflict("the controller's clock shows " + today()
                    + ", which is before the last meter interval. Put it right first.");
        }
        billing.accounts().assign(meter, assignment);
        billing.billPoster().rebill(meter, assignment.from(), now, reason);
    }

    private void chargeConnectionFee(MeterAssignment assignment) throws IOException {
        long fee = assignment
                .tariff()
                .flatMap(id -> billing.terms().tariffs().inForceOn(today(), id))
                .map(tariff ->
                        billing.terms().currency().toMinor(tariff.charges().connection()))
                .orElse(0L);
        if (fee > 0) {
            billing.ledger()
                    .post(LedgerEntry.Kind.CONNECTION_FEE.entry(
                            assignment.account(),
                            fee,
                            now.atZone(billing.terms().zone()),
                            actor,
                            ""));
        }
    }

    private Optional<MeterAssignment> lastAssignment(String meter) throws IOException {
        return billing.accounts().assignments(meter).stream().reduce((earlier, later) -> later);
    }

    private Id knownTariff(Id tariff) {
        List<String> ids = billing.terms().tariffs().versions().stream()
                .map(version -> version.id().text())
                .distinct()
                .filter(id -> !id.startsWith("line-"))
                .toList();
        return Stream.concat(
                        ids.stream().filter(tariff.text()::equals),
                        ids.stream().filter(tariff.text()::equalsIgnoreCase))
                .findFirst()
                .map(Id::new)
                .orElseThrow(() -> ids.isEmpty()
                        ? RefusalException.malformed("a tariff is given, but the site file lists none.")
                        : Form.unknown("tariff", tariff.text(), ids));
    }

    private LocalDate firstDay(Form form) {
        LocalDate day = form.optional("from", form::date).orElse(today());
        if (day.isBefore(today().withDayOfMonth(1)) || day.isAfter(today().plusYears(1))) {
            throw RefusalException.malformed(
                    "from must be in this month or the next twelve. Mend a month that is over with a correction.");
        }
        return day;
    }

    private LocalDate today() {
        return billing.terms().day(now);
    }
}
