package org.jonaki.billing;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.form.Form;

/** Posts what people pay, are paid and put right, for one person at one moment. A key is honoured once, for ever. */
public record Payments(BillingDatabase billing, Instant now, String actor) {
    static final long MAX_AMOUNT_MINOR = 1_000_000_000_000L;

    /** An entry, and the account's balance just after it. */
    public record Posted(LedgerEntry entry, long balanceMinor) {}

    public Posted takePayment(Id account, String key, Form form) throws IOException {
        return post(
                "key " + key,
                entry(
                        LedgerEntry.Kind.PAYMENT,
                        account,
                        -amount(form),
                        form.optional("note", form::line).orElse("")));
    }

    /** Whether something has been posted under this key. */
    public boolean isKeyUsed(String key) throws IOException {
        return postedUnder("key " + key).isPresent();
    }

    /** To a customer who has earned more than they have used. */
    public Posted payOut(Id account, String key, Form form) throws IOException {
        return post(
                "key " + key,
                entry(
                        LedgerEntry.Kind.PAYOUT,
                        account,
                        amount(form),
                        form.optional("note", form::line).orElse("")));
    }

    /** Credits an amount, or undoes an entry that a person made. An entry can be undone once, whatever the key. */
    public Posted correct(Id account, String key, Form form) throws IOException {
        String reason = form.allow("amount_minor", "reverses", "why").line("why");
        if (form.has("reverses") == form.has("amount_minor")) {
            throw RefusalException.malformed("give amount_minor, or else reverses with the id of an entry");
        }
        if (form.has("amount_minor")) {
            return post(
                    "key " + key,
                    entry(
                            LedgerEntry.Kind.CORRECTION,
                            account,
                            -form.whole("amount_minor", -MAX_AMOUNT_MINOR, MAX_AMOUNT_MINOR),
                            reason));
        }
        LedgerEntry wrong = billing.ledger()
                .entry(form.whole("reverses", 1, Long.MAX_VALUE))
                .filter(entry -> entry.account().equals(account))
                .orElseThrow(() -> RefusalException.notFound(account + " has no such entry"));
        LedgerEntry.Kind kind = Stream.of(LedgerEntry.Kind.values())
                .filter(wrong::is)
                .findFirst()
                .orElseThrow(() -> RefusalException.conflict(
                        "a line of a bill follows from the meter. Credit an amount instead."));
        LedgerEntry reversal =
                entry(kind, account, -wrong.amountMinor(), "reverses entry " + wrong.id() + ": " + reason);
        billing.database().inTransaction(() -> {
            Optional<Long> byKey =
                    postedUnder("key " + key).map(posted -> posted.entry().id());
            Optional<Long> byEntry = postedUnder("reversal " + wrong.id())
                    .map(posted -> posted.entry().id());
            if (!byKey.equals(byEntry)) {
                throw RefusalException.conflict(
                        byKey.isPresent()
                                ? "this Idempotency-Key was used for something else"
                                : "entry " + wrong.id() + " has been reversed already");
            }
            if (byKey.isEmpty()) {
                store(reversal, "key " + key, "reversal " + wrong.id());
            }
        });
        return postedUnder("key " + key).orElseThrow();
    }

    /** To be part of a whole change. */
    void postOpeningBalance(Id account, long creditMinor) throws IOException {
        LedgerEntry entry = entry(LedgerEntry.Kind.OPENING_BALANCE, account, -creditMinor, "");
        Optional<Posted> earlier = postedUnder("opening " + account);
        if (earlier.filter(posted -> posted.entry().amountMinor() != entry.amountMinor())
                .isPresent()) {
            throw RefusalException.conflict(account + " was opened with another balance. Mend that with a correction.");
        }
        if (earlier.isEmpty() && creditMinor != 0) {
            store(entry, "opening " + account);
        }
    }

    private static long amount(Form form) {
        return form.allow("amount_minor", "note").whole("amount_minor", 1, MAX_AMOUNT_MINOR);
    }

    private LedgerEntry entry(LedgerEntry.Kind kind, Id account, long minor, String note) {
        return kind.entry(account, minor, now.atZone(billing.terms().zone()), actor, note);
    }

    private Posted post(String key, LedgerEntry entry) throws IOException {
        billing.database().inTransaction(() -> {
            billing.accounts().get(entry.account());
            if (postedUnder(key).isEmpty()) {
                store(entry, key);
            }
        });
        Posted posted = postedUnder(key).orElseThrow();
        LedgerEntry first = posted.entry();
        if (!first.account().equals(entry.account())
                || first.amountMinor() != entry.amountMinor()
                || !first.line().equals(entry.line())) {
            throw RefusalException.conflict(
                    "this Idempotency-Key was used for a %s of %s on %s. A new one needs a new key."
                            .formatted(
                                    first.line(),
                                    billing.terms().currency().format(Math.abs(first.amountMinor())),
                                    first.account()));
        }
        return posted;
    }

    private void store(LedgerEntry entry, String... keys) throws IOException {
        long id = billing.ledger().post(entry);
        for (String key : keys) {
            billing.database()
                    .update(
                            "INSERT INTO requests VALUES (?, ?, ?)",
                            key,
                            id,
                            billing.accounts().get(entry.account()).balanceMinor());
        }
    }

    private Optional<Posted> postedUnder(String key) throws IOException {
        List<Map.Entry<Long, Long>> found = billing.database()
                .query(
                        "SELECT entry, balance_minor FROM requests WHERE key = ?",
                        row -> Map.entry(row.getLong(1), row.getLong(2)),
                        key);
        return found.isEmpty()
                ? Optional.empty()
                : billing.ledger()
                        .entry(found.get(0).getKey())
                        .map(entry -> new Posted(entry, found.get(0).getValue()));
    }
}
