package org.jonaki.server.books;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jonaki.server.store.Sql;

/** A village's books, as they stand in one database. Safe to use from any thread, and beside another process. */
public final class Books {
    private final Sql sql;
    private final Terms terms;
    private final Meters meters;

    Books(Sql sql, Terms terms) {
        this.sql = sql;
        this.terms = terms;
        meters = new Meters(sql, terms.zone());
    }

    /** Empty if no controller has run on this database. */
    public static Optional<Books> in(Sql sql) throws IOException {
        return Terms.stored(sql).map(terms -> new Books(sql, terms));
    }

    public Terms terms() {
        return terms;
    }

    public Meters meters() {
        return meters;
    }

    public Accounts accounts() {
        return new Accounts(sql);
    }

    public Ledger ledger() {
        return new Ledger(sql);
    }

    /** The books' own latest time, if this clock is days behind that, and so must not be acted on. */
    Optional<Instant> timeAheadOf(Instant now) throws IOException {
        return meters.latest().filter(last -> last.isAfter(now.plus(Duration.ofDays(2))));
    }

    Sql sql() {
        return sql;
    }

    Biller biller() {
        return new Biller(sql, terms, meters);
    }
}
