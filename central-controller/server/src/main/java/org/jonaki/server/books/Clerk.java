package org.jonaki.server.books;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.billing.Money;
import org.jonaki.control.billing.Tariffs;
import org.jonaki.control.billing.Tenure;
import org.jonaki.model.customers.Customer;
import org.jonaki.protocol.Id;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;

/** Opens and changes accounts, for one person at one moment. Each call changes all that it means to, or nothing. */
public record Clerk(Books books, Instant now, String by) {
    private static final int MOST_ACCOUNTS = 20_000;

    /** A new customer at a CPU that has had one. The old account keeps its balance, and is billed no more. */
    public Account open(Form form) throws IOException {
        Id id = form.allow("id", "name", "cpu", "tariff", "from", "connection_fee")
                .id("id");
        String meter = form.id("cpu").text();
        LocalDate from = firstDay(form);
        books.sql().whole(() -> {
            Tenure last = lastTenure(meter)
                    .orElseThrow(() ->
                            Refusal.conflict(meter + " has never had an account. Approve it, with its customer."));
            if (books.accounts().find(id).isPresent() || books.accounts().all().size() >= MOST_ACCOUNTS) {
                throw Refusal.conflict(
                        "there is an account " + id + " already, or the limit of " + MOST_ACCOUNTS + " is reached");
            }
            var tenure = new Tenure(
                    from, id, form.optional("tariff", form::id).map(this::known).or(last::tariff));
            books.accounts().open(id, form.line("name"), meter);
            begin(meter, tenure, "a new customer moved in");
            if (form.flag("connection_fee")) {
                chargeTheConnection(tenure);
            }
        });
        return books.accounts().get(id);
    }

    public Account change(Id id, Form form) throws IOException {
        form.allow("name", "tariff", "from");
        books.sql().whole(() -> {
            Account account = books.accounts().get(id);
            if (form.has("name")) {
                books.accounts().rename(id, form.line("name"));
            }
            if (form.has("tariff")) {
                putOn(known(form.id("tariff")), account, firstDay(form));
            }
        });
        return books.accounts().get(id);
    }

    /** Names the present account of each row's CPU, and gives it its tariff and opening balance. Doing it twice changes nothing. */
    public void take(List<Customer> customers) throws IOException {
        books.sql().whole(() -> {
            for (Customer customer : customers) {
                try {
                    take(customer);
                } catch (Refusal e) {
                    throw Refusal.malformed(customer.place() + ": " + e.getMessage() + " Nothing was imported.");
                }
            }
        });
    }

    /** To be part of a whole change. The account has the meter's whole past, and an id near to the one that is wished. */
    void openFirst(Id wished, String name, String meter, Optional<Id> tariff, boolean connected) throws IOException {
        Id id = wished;
        for (int number = 2; books.accounts().find(id).isPresent(); number++) {
            id = new Id(wished.text().substring(0, Math.min(34, wished.text().length())) + "-" + number);
        }
        var tenure = new Tenure(Tariffs.ALWAYS, id, tariff);
        books.accounts().open(id, name, meter);
        begin(meter, tenure, "");
        if (connected) {
            chargeTheConnection(tenure);
        }
    }

    private void take(Customer customer) throws IOException {
        Tenure tenure = lastTenure(customer.cpu().text())
                .orElseThrow(() -> Refusal.malformed(
                        customer.cpu() + " has no account. List it in the site file with categories, or approve it."));
        books.accounts().rename(tenure.account(), customer.name());
        Optional<Id> tariff = customer.tariff().map(this::known);
        if (tariff.isPresent() && !tariff.equals(tenure.tariff())) {
            putOn(tariff.get(), books.accounts().get(tenure.account()), today());
        }
        if (customer.credit().isPresent()) {
            Money money = books.terms().money();
            BigDecimal credit = customer.credit().get();
            if (credit.stripTrailingZeros().scale() > money.digits()
                    || credit.abs().movePointRight(money.digits()).doubleValue() > Till.MOST_MINOR) {
                throw Refusal.malformed(
                        "opening_balance is too large, or has more decimals than " + money.code() + " has.");
            }
            new Till(books, now, by).bringForward(tenure.account(), money.minor(credit));
        }
    }

    private void putOn(Id tariff, Account account, LocalDate from) throws IOException {
        List<Tenure> tenures = books.accounts().tenures(account.meter());
        if (Meters.isLine(account.meter())
                || !tenures.get(tenures.size() - 1).account().equals(account.id())) {
            throw Refusal.conflict(account.id() + " is closed, or is a line's, whose prices are in the site file.");
        }
        LocalDate movedIn = tenures.stream()
                .filter(tenure -> tenure.account().equals(account.id()))
                .findFirst()
                .orElseThrow()
                .from();
        begin(
                account.meter(),
                new Tenure(Collections.max(List.of(from, movedIn)), account.id(), Optional.of(tariff)),
                "the account was put on " + tariff);
    }

    private void begin(String meter, Tenure tenure, String why) throws IOException {
        if (!tenure.from().equals(Tariffs.ALWAYS) && books.timeAheadOf(now).isPresent()) {
            throw Refusal.conflict("the controller's clock shows " + today()
                    + ", which is before the last meter interval. Put it right first.");
        }
        books.accounts().begin(meter, tenure);
        books.biller().rebill(meter, tenure.from(), now, why);
    }

    private void chargeTheConnection(Tenure tenure) throws IOException {
        long fee = tenure.tariff()
                .flatMap(id -> books.terms().tariffs().on(today(), id))
                .map(tariff -> books.terms().money().minor(tariff.charges().connection()))
                .orElse(0L);
        if (fee > 0) {
            books.ledger()
                    .post(Entry.Kind.CONNECTION_FEE.entry(
                            tenure.account(), fee, now.atZone(books.terms().zone()), by, ""));
        }
    }

    private Optional<Tenure> lastTenure(String meter) throws IOException {
        return books.accounts().tenures(meter).stream().reduce((earlier, later) -> later);
    }

    private Id known(Id tariff) {
        List<String> ids = books.terms().tariffs().versions().stream()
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
                        ? Refusal.malformed("a tariff is given, but the site file lists none.")
                        : Form.unknown("tariff", tariff.text(), ids));
    }

    private LocalDate firstDay(Form form) {
        LocalDate day = form.optional("from", form::date).orElse(today());
        if (day.isBefore(today().withDayOfMonth(1)) || day.isAfter(today().plusYears(1))) {
            throw Refusal.malformed(
                    "from must be in this month or the next twelve. Mend a month that is over with a correction.");
        }
        return day;
    }

    private LocalDate today() {
        return books.terms().day(now);
    }
}
