package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.jonaki.billing.Account;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingTerms;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/** Accounts and entries as the API gives them. Amounts count in the customer's favour. */
final class AccountJson {
    private final BillingTerms terms;
    private final LocalDate today;
    private final Map<String, MeterAssignment> tenures;

    AccountJson(BillingDatabase books, LocalDate today) throws IOException {
        this.terms = books.terms();
        this.today = today;
        tenures = books.accounts().assignmentsOn(today);
    }

    static void write(LedgerEntry entry, ObjectNode json) {
        json.put("id", entry.id())
                .put("account", entry.account().text())
                .put("time", entry.time().toString())
                .put("month", entry.month().toString())
                .put("line", entry.line())
                .put("book", Spelling.word(entry.book()))
                .put("wh", entry.wh())
                .put("amount_minor", -entry.amountMinor())
                .put("by", entry.actor())
                .put("note", entry.note());
    }

    void write(Account account, ObjectNode json) {
        Optional<MeterAssignment> tenure = account.assignmentIn(tenures);
        json.put("id", account.id().text())
                .put("name", account.name())
                .put("cpu", MeterIntervalStore.isLine(account.meter()) ? null : account.meter())
                .put("active", tenure.isPresent())
                .put(
                        "tariff",
                        tenure.flatMap(MeterAssignment::tariff).map(Id::text).orElse(null))
                .put("prepaid", tenure.flatMap(one -> terms.prepaid(one, today)).isPresent())
                .put("standing", Spelling.word(account.creditStatus().stage()))
                .put(
                        "empty_since",
                        account.creditStatus()
                                .emptySince()
                                .map(Instant::toString)
                                .orElse(null))
                .put("currency", terms.currency().code())
                .put("balance_minor", account.balanceMinor())
                .put("paid_minor", account.paidMinor());
    }
}
