package org.jonaki.billing;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/**
 * One entry of the ledger. It debits a customer's account and credits one of the operator's books by the same amount.
 *
 * @param id 0 until it is posted
 * @param month for a bill line, the month of use; otherwise the month of posting
 * @param line the key of a bill line, or else the word of a {@link Kind}
 * @param wh the energy sold or bought
 * @param amountMinor added to what the customer owes; negative for a payment
 */
public record LedgerEntry(
        long id,
        Instant time,
        Id account,
        YearMonth month,
        Book book,
        String line,
        long wh,
        long amountMinor,
        String actor,
        String note) {
    /** The operator's side of an entry. */
    public enum Book {
        SALES,
        GENERATION,
        CHARGES,
        CASH,
        CORRECTIONS
    }

    /** The kinds of entry other than bill lines. */
    public enum Kind {
        PAYMENT(Book.CASH),
        PAYOUT(Book.CASH),
        CONNECTION_FEE(Book.CHARGES),
        OPENING_BALANCE(Book.CORRECTIONS),
        CORRECTION(Book.CORRECTIONS);

        private final Book book;

        Kind(Book book) {
            this.book = book;
        }

        LedgerEntry entry(Id account, long minor, ZonedDateTime time, String actor, String note) {
            String line = Spelling.word(this);
            YearMonth month = YearMonth.from(time);
            return new LedgerEntry(0, time.toInstant(), account, month, book, line, 0, minor, actor, note);
        }
    }

    /** Empty for a bill line. */
    public Optional<Kind> kind() {
        return Stream.of(Kind.values()).filter(this::is).findFirst();
    }

    public boolean is(Kind kind) {
        return line.equals(Spelling.word(kind));
    }

    static YearMonth month(int number) {
        return YearMonth.of(number / 100, number % 100);
    }
}
