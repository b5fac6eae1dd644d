package org.jonaki.billing;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/**
 * One entry of the ledger. It debits a customer's account and credits one of the operator's books by the same amount.
 *
 * @param id 0 until it is posted
 * @param month that of the use, for a line of a bill, and otherwise that of the posting
 * @param line the key of a bill's line, or the word for one of the other kinds
 * @param wh sold or bought
 * @param amountMinor what the customer owes more; below zero for a payment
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
    /** The operator's side. */
    public enum Book {
        SALES,
        GENERATION,
        CHARGES,
        CASH,
        CORRECTIONS
    }

    /** The entries that are no line of a bill. */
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
            return new LedgerEntry(
                    0,
                    time.toInstant(),
                    account,
                    YearMonth.from(time),
                    book,
                    Spelling.word(this),
                    0,
                    minor,
                    actor,
                    note);
        }
    }

    public boolean is(Kind kind) {
        return line.equals(Spelling.word(kind));
    }

    static int monthNumber(YearMonth month) {
        return 100 * month.getYear() + month.getMonthValue();
    }

    static YearMonth month(int number) {
        return YearMonth.of(number / 100, number % 100);
    }
}
