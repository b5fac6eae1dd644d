package org.jonaki.agent.profile;

import java.util.stream.DoubleStream;

/** Gives register values the decimals that their devices meant. */
public final class Decimals {
    /** Every power of ten that a double holds exactly. */
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> ten * 10).limit(23).toArray();

    private static final double DIGITS_PER_BIT = 0.30103;

    private Decimals() {}

    /** Rounded once, so that 2363 at an exponent of -1 is 236.3. The exponent is from -22 to 22. */
    public static double scaled(double whole, int exponent) {
        return exponent < 0 ? whole / TENS[-exponent] : whole * TENS[exponent];
    }

    /** A short decimal that reads back as this float, so that 236.3 does not turn into 236.3000030517578. */
    static double widened(float value) {
        int coarsest = (int) Math.floor(Math.getExponent(value) * DIGITS_PER_BIT) - 5;
        for (int exponent = coarsest; exponent > coarsest - 4 && Math.abs(exponent) < TENS.length; exponent--) {
            double decimal = scaled(Math.rint(scaled(value, -exponent)), exponent);
            if ((float) decimal == value) {
                return decimal;
            }
        }
        return value;
    }
}
