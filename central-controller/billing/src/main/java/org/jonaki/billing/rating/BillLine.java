package org.jonaki.billing.rating;

import java.math.BigDecimal;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.CodedText;

/**
 * One line of a bill.
 *
 * @param part the number of its block or time-of-use period; 0 for the tariff's base price
 * @param quantity in Wh, W or days, by its kind
 * @param amountMinor what the customer pays; negative if they are paid
 */
public record BillLine(Kind kind, int part, CodedText label, long quantity, BigDecimal price, long amountMinor) {
    /** What is charged for. */
    public enum Kind {
        ENERGY,
        GENERATION,
        FIXED,
        DEMAND
    }

    public static Kind kindOf(String key) {
        return Spelling.constant(Kind.class, key.substring(0, key.indexOf('/')));
    }

    /** The energy sold or bought; 0 for other charges. */
    public long wh() {
        return kind == Kind.ENERGY || kind == Kind.GENERATION ? quantity : 0;
    }

    /** Identifies the line within its account and month, such as {@code energy/1/0}. The ledger stores it. */
    public String key(BillingPeriod period) {
        return Spelling.word(kind) + "/" + period.firstDay().getDayOfMonth() + "/" + part;
    }
}
