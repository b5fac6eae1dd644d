package org.jonaki.billing;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jonaki.database.Database;

/** A village's meter intervals, accounts and ledger. Safe to use from any thread, and beside another process. */
public record BillingDatabase(Database database, BillingTerms terms) {

    /** Empty if no controller has run on this database. */
    public static Optional<BillingDatabase> openExisting(Database database) throws IOException {
        return BillingTerms.load(database).map(terms -> new BillingDatabase(database, terms));
    }

    public MeterIntervalStore meters() {
        return new MeterIntervalStore(database, terms.zone());
    }

    public AccountStore accounts() {
        return new AccountStore(database);
    }

    public Ledger ledger() {
        return new Ledger(database);
    }

    /** The end of the last interval, if {@code now} is days before it. Such a clock is wrong, and must not be acted on. */
    Optional<Instant> latestTimeIfClockIsBehind(Instant now) throws IOException {
        return meters().latest().filter(last -> last.isAfter(now.plus(Duration.ofDays(2))));
    }

    BillPoster billPoster() {
        return new BillPoster(database, terms, meters());
    }
}
