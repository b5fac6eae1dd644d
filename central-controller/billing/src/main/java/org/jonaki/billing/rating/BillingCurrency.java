package org.jonaki.billing.rating;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/** A site's currency, whose amounts are kept in whole minor units. */
public record BillingCurrency(String code, int digits) {
    /** A code that Java does not know has two decimals. */
    public static BillingCurrency of(String code) {
        try {
            int digits = Currency.getInstance(code).getDefaultFractionDigits();
            return new BillingCurrency(code, digits < 0 ? 2 : digits);
        } catch (IllegalArgumentException e) {
            return new BillingCurrency(code, 2);
        }
    }

    public long toMinor(BigDecimal amount) {
        return toMinor(amount, 1, 1);
    }

    /** {@code amount × parts / ofParts}, rounded once, with a half going away from zero. */
    long toMinor(BigDecimal amount, long parts, long ofParts) {
        return amount.movePointRight(digits)
                .multiply(BigDecimal.valueOf(parts))
                .divide(BigDecimal.valueOf(ofParts), 0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    /** Such as 12.50. */
    public String format(long minor) {
        return BigDecimal.valueOf(minor, digits).toPlainString();
    }
}
