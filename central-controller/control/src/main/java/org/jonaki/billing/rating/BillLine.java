package org.jonaki.billing.rating;

import java.math.BigDecimal;
import org.jonaki.input.Spelling;

/**
 * One line of a bill.
 *
 * @param part which period or block of its kind; 0 for the tariff's own price
 * @param quantity in Wh, W or days, by its kind
 * @param amountMinor what the customer pays; below zero if they are paid
 */
public record BillLine(Kind kind, int part, String label, long quantity, BigDecimal price, long amountMinor) {
    /** What is charged for. */
    public enum Kind {
        ENERGY,
        GENERATION,
        FIXED,
        DEMAND
    }

    /** Names it among the lines of its account and month. */
    public String key(BillingPeriod period) {
        return Spelling.word(kind) + "/" + period.firstDay().getDayOfMonth() + "/" + part;
    }
}
