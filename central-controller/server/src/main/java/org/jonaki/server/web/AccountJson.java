package org.jonaki.server.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.billing.Tenure;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.server.books.Account;
import org.jonaki.server.books.Books;
import org.jonaki.server.books.Entry;
import org.jonaki.server.books.Meters;
import org.jonaki.server.books.Terms;

/** Accounts and entries as the API gives them. Amounts count in the customer's favour. */
final class AccountJson {
    private final Terms terms;
    private final LocalDate today;
    private final Map<String, Tenure> tenures;

    AccountJson(Books books, LocalDate today) throws IOException {
        this.terms = books.terms();
        this.today = today;
        tenures = books.accounts().tenuresOn(today);
    }

    static void write(Entry entry, ObjectNode json) {
        json.put("id", entry.id())
                .put("account", entry.account().text())
                .put("time", entry.time().toString())
                .put("month", entry.month().toString())
                .put("line", entry.line())
                .put("book", Spelling.word(entry.book()))
                .put("wh", entry.wh())
                .put("amount_minor", -entry.minor())
                .put("by", entry.by())
                .put("note", entry.note());
    }

    void write(Account account, ObjectNode json) {
        Optional<Tenure> tenure = account.tenureAmong(tenures);
        json.put("id", account.id().text())
                .put("name", account.name())
                .put("cpu", Meters.isLine(account.meter()) ? null : account.meter())
                .put("active", tenure.isPresent())
                .put("tariff", tenure.flatMap(Tenure::tariff).map(Id::text).orElse(null))
                .put("prepaid", tenure.flatMap(one -> terms.prepaid(one, today)).isPresent())
                .put("standing", Spelling.word(account.standing().stage()))
                .put(
                        "empty_since",
                        account.standing().since().map(Instant::toString).orElse(null))
                .put("currency", terms.money().code())
                .put("balance_minor", account.balanceMinor())
                .put("paid_minor", account.paidMinor());
    }
}
