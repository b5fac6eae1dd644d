package org.jonaki.input;

import java.math.BigDecimal;
import java.math.MathContext;

/** The numbers that a setting allows, and the words for them in an error. */
public record Range(double min, double max, String description) {
    private static final double HUGE = 1e12;

    public static final Range POSITIVE = new Range(Double.MIN_VALUE, HUGE, "above 0 and at most 1e12");
    public static final Range NOT_NEGATIVE = new Range(0, HUGE, "between 0 and 1e12");
    public static final Range FRACTION = between(0, 1);
    public static final Range POSITIVE_FRACTION = new Range(Double.MIN_VALUE, 1, "above 0 and at most 1");

    public static Range between(double min, double max) {
        return new Range(min, max, "between " + plain(min) + " and " + plain(max));
    }

    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    /** A number as a person would write it: no exponent and no trailing zeros. */
    public static String plain(double value) {
        return new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
    }
}
