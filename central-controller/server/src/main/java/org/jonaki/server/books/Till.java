package org.jonaki.server.books;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;

/** Posts what people pay, are paid and put right, for one person at one moment. A key is honoured once, for ever. */
public record Till(Books books, Instant now, String by) {
    static final long MOST_MINOR = 1_000_000_000_000L;

    /** An entry, and the account's balance just after it. */
    public record Posted(Entry entry, long balanceMinor) {}

    public Posted takePayment(Id account, String key, Form form) throws IOException {
        return post(
                "key " + key,
                entry(
                        Entry.Kind.PAYMENT,
                        account,
                        -amount(form),
                        form.optional("note", form::line).orElse("")));
    }

    /** Whether something has been posted under this key. */
    public boolean knows(String key) throws IOException {
        return answerTo("key " + key).isPresent();
    }

    /** To a customer who has earned more than they have used. */
    public Posted payOut(Id account, String key, Form form) throws IOException {
        return post(
                "key " + key,
                entry(
                        Entry.Kind.PAYOUT,
                        account,
                        amount(form),
                        form.optional("note", form::line).orElse("")));
    }

    /** Credits an amount, or undoes an entry that a person made. An entry can be undone once, whatever the key. */
    public Posted correct(Id account, String key, Form form) throws IOException {
        String why = form.allow("amount_minor", "reverses", "why").line("why");
        if (form.has("reverses") == form.has("amount_minor")) {
            throw Refusal.malformed("give amount_minor, or else reverses with the id of an entry");
        }
        if (form.has("amount_minor")) {
            return post(
                    "key " + key,
                    entry(Entry.Kind.CORRECTION, account, -form.whole("amount_minor", -MOST_MINOR, MOST_MINOR), why));
        }
        Entry wrong = books.ledger()
                .entry(form.whole("reverses", 1, Long.MAX_VALUE))
                .filter(entry -> entry.account().equals(account))
                .orElseThrow(() -> Refusal.notFound(account + " has no such entry"));
        Entry.Kind kind = Stream.of(Entry.Kind.values())
                .filter(wrong::is)
                .findFirst()
                .orElseThrow(
                        () -> Refusal.conflict("a line of a bill follows from the meter. Credit an amount instead."));
        Entry reversal = entry(kind, account, -wrong.minor(), "reverses entry " + wrong.id() + ": " + why);
        books.sql().whole(() -> {
            Optional<Long> byKey =
                    answerTo("key " + key).map(posted -> posted.entry().id());
            Optional<Long> byEntry = answerTo("reversal " + wrong.id())
                    .map(posted -> posted.entry().id());
            if (!byKey.equals(byEntry)) {
                throw Refusal.conflict(
                        byKey.isPresent()
                                ? "this Idempotency-Key was used for something else"
                                : "entry " + wrong.id() + " has been reversed already");
            }
            if (byKey.isEmpty()) {
                store(reversal, "key " + key, "reversal " + wrong.id());
            }
        });
        return answerTo("key " + key).orElseThrow();
    }

    /** To be part of a whole change. */
    void bringForward(Id account, long creditMinor) throws IOException {
        Entry entry = entry(Entry.Kind.OPENING_BALANCE, account, -creditMinor, "");
        Optional<Posted> earlier = answerTo("opening " + account);
        if (earlier.filter(posted -> posted.entry().minor() != entry.minor()).isPresent()) {
            throw Refusal.conflict(account + " was opened with another balance. Mend that with a correction.");
        }
        if (earlier.isEmpty() && creditMinor != 0) {
            store(entry, "opening " + account);
        }
    }

    private static long amount(Form form) {
        return form.allow("amount_minor", "note").whole("amount_minor", 1, MOST_MINOR);
    }

    private Entry entry(Entry.Kind kind, Id account, long minor, String note) {
        return kind.entry(account, minor, now.atZone(books.terms().zone()), by, note);
    }

    private Posted post(String key, Entry entry) throws IOException {
        books.sql().whole(() -> {
            books.accounts().get(entry.account());
            if (answerTo(key).isEmpty()) {
                store(entry, key);
            }
        });
        Posted posted = answerTo(key).orElseThrow();
        Entry first = posted.entry();
        if (!first.account().equals(entry.account())
                || first.minor() != entry.minor()
                || !first.line().equals(entry.line())) {
            throw Refusal.conflict("this Idempotency-Key was used for a %s of %s on %s. A new one needs a new key."
                    .formatted(first.line(), books.terms().money().text(Math.abs(first.minor())), first.account()));
        }
        return posted;
    }

    private void store(Entry entry, String... keys) throws IOException {
        long id = books.ledger().post(entry);
        for (String key : keys) {
            books.sql()
                    .update(
                            "INSERT INTO requests VALUES (?, ?, ?)",
                            key,
                            id,
                            books.accounts().get(entry.account()).balanceMinor());
        }
    }

    private Optional<Posted> answerTo(String key) throws IOException {
        List<Map.Entry<Long, Long>> found = books.sql()
                .query(
                        "SELECT entry, balance_minor FROM requests WHERE key = ?",
                        row -> Map.entry(row.getLong(1), row.getLong(2)),
                        key);
        return found.isEmpty()
                ? Optional.empty()
                : books.ledger()
                        .entry(found.get(0).getKey())
                        .map(entry -> new Posted(entry, found.get(0).getValue()));
    }
}
