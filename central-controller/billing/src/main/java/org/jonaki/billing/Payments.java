package org.jonaki.billing;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jonaki.billing.LedgerEntry.Kind;
import org.jonaki.database.Database;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;

/**
 * Posts payments, payouts and corrections, on behalf of one person at one time. A request that repeats an idempotency
 * key posts nothing, and gets the first answer again.
 */
public record Payments(BillingDatabase billing, Instant now, String actor) {
    public static final long MAX_AMOUNT_MINOR = 1_000_000_000_000L;

    /** The {@code requests} table holds three kinds of key, told apart by these prefixes. */
    private static final String CLIENT_KEY = "key ";

    private static final String REVERSAL_KEY = "reversal ";
    private static final String OPENING_KEY = "opening ";

    /** An entry, and the account's balance just after it. */
    public record Posted(LedgerEntry entry, long balanceMinor) {}

    public boolean isKeyUsed(String key) throws IOException {
        return postedUnder(CLIENT_KEY + key).isPresent();
    }

    public Posted takePayment(Id account, String key, long amountMinor, String note) throws IOException {
        return postOnce(key, entry(Kind.PAYMENT, account, -requireAmount(amountMinor, 1), note));
    }

    /** Pays a customer who has earned more than they have used. */
    public Posted payOut(Id account, String key, long amountMinor, String note) throws IOException {
        return postOnce(key, entry(Kind.PAYOUT, account, requireAmount(amountMinor, 1), note));
    }

    /** Credits an amount; a negative one is a charge. */
    public Posted correct(Id account, String key, long amountMinor, String reason) throws IOException {
        return postOnce(key, entry(Kind.CORRECTION, account, -requireAmount(amountMinor, -MAX_AMOUNT_MINOR), reason));
    }

    /** Undoes an entry that is not a bill line. An entry can be reversed only once, whatever the key. */
    public Posted reverse(Id account, String key, long entryId, String reason) throws IOException {
        LedgerEntry wrong = billing.ledger()
                .entry(entryId)
                .filter(entry -> entry.account().equals(account))
                .orElseThrow(() -> RefusalException.notFound("billing.no-entry", account));
        Kind kind = wrong.kind().orElseThrow(() -> RefusalException.conflict("billing.metered-entry"));
        LedgerEntry reversal = entry(kind, account, -wrong.amountMinor(), "reverses entry " + entryId + ": " + reason);
        billing.database().inTransaction(() -> {
            Optional<LedgerEntry> byKey = postedUnder(CLIENT_KEY + key).map(Posted::entry);
            Optional<LedgerEntry> byEntry = postedUnder(REVERSAL_KEY + entryId).map(Posted::entry);
            if (!byKey.equals(byEntry)) {
                throw byKey.isPresent()
                        ? RefusalException.conflict("billing.key-used-otherwise")
                        : RefusalException.conflict("billing.reversed-already", entryId);
            }
            if (byKey.isEmpty()) {
                store(reversal, CLIENT_KEY + key, REVERSAL_KEY + entryId);
            }
        });
        return postedUnder(CLIENT_KEY + key).orElseThrow();
    }

    /** Call in a transaction. */
    void postOpeningBalance(Id account, long creditMinor) throws IOException {
        Optional<Posted> earlier = postedUnder(OPENING_KEY + account);
        if (earlier.isPresent() && earlier.get().entry().amountMinor() != -creditMinor) {
            throw RefusalException.conflict("billing.other-opening-balance", account);
        }
        if (earlier.isEmpty() && creditMinor != 0) {
            store(entry(Kind.OPENING_BALANCE, account, -creditMinor, ""), OPENING_KEY + account);
        }
    }

    private static long requireAmount(long amountMinor, long minMinor) {
        if (amountMinor < minMinor || amountMinor > MAX_AMOUNT_MINOR) {
            throw RefusalException.malformed("billing.bad-amount", minMinor, MAX_AMOUNT_MINOR);
        }
        return amountMinor;
    }

    private LedgerEntry entry(Kind kind, Id account, long amountMinor, String note) {
        return kind.entry(account, amountMinor, now.atZone(billing.terms().zone()), actor, note);
    }

    private Posted postOnce(String key, LedgerEntry entry) throws IOException {
        billing.database().inTransaction(() -> {
            billing.accounts().get(entry.account()); // refuses an unknown account
            if (!isKeyUsed(key)) {
                store(entry, CLIENT_KEY + key);
            }
        });
        Posted posted = postedUnder(CLIENT_KEY + key).orElseThrow();
        LedgerEntry first = posted.entry();
        if (!first.account().equals(entry.account())
                || first.amountMinor() != entry.amountMinor()
                || !first.line().equals(entry.line())) {
            String amount = billing.terms().currency().format(Math.abs(first.amountMinor()));
            throw RefusalException.conflict("billing.key-used", first.line(), amount, first.account());
        }
        return posted;
    }

    private void store(LedgerEntry entry, String... keys) throws IOException {
        billing.ledger().post(entry);
        long balanceMinor = billing.accounts().get(entry.account()).balanceMinor();
        for (String key : keys) {
            billing.database().update("INSERT INTO requests SELECT ?, max(id), ? FROM ledger", key, balanceMinor);
        }
    }

    private Optional<Posted> postedUnder(String key) throws IOException {
        Database.RowMapper<Posted> posted = row -> new Posted(Ledger.readEntry(row), row.getLong("balance_minor"));
        return billing.database()
                .queryFirst("SELECT * FROM requests JOIN ledger ON id = entry WHERE key = ?", posted, key);
    }
}
