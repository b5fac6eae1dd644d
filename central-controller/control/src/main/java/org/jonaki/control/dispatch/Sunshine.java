package org.jonaki.control.dispatch;

import java.util.OptionalDouble;
import org.jonaki.control.balance.Balance;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/**
 * What the arrays could give. No inverter tells this while it is held back, so the sky is then taken to stay as clear
 * as when they last ran free.
 *
 * @param noonKw what they would give at noon under that sky
 * @param hopeKw a little more than they give while held back, since only asking for more shows whether there is any
 */
record Sunshine(double kw, double noonKw, double hopeKw) {
    static final Sunshine NONE = new Sunshine(0, 0, 0);

    private static final double PROBE = 0.05;

    /** With the sun lower than this, haze and shade say more than the sky does. */
    private static final double LEAST_HEIGHT = 0.3;

    /** An array this near its limit is taken to be at it. */
    private static final double AT_LIMIT = 0.9;

    /** A battery inverter that cannot take more raises the frequency past this share of nominal. */
    private static final double PUSHED_BACK = 1.015;

    /** {@code share} is the share of its rating to which each array is held, if any. */
    Sunshine after(Balance balance, OptionalDouble share, double height) {
        double givenKw = Math.max(0, Balance.totalKw(balance.arrays()).orElse(0));
        if (isHeldBack(balance, share)) {
            return new Sunshine(
                    Math.max(givenKw, Math.min(ratedKw(balance), noonKw * height)),
                    noonKw,
                    givenKw + PROBE * ratedKw(balance));
        }
        return new Sunshine(givenKw, height >= LEAST_HEIGHT ? givenKw / height : noonKw, givenKw);
    }

    static double ratedKw(Balance balance) {
        return balance.arrays().stream()
                .mapToDouble(array -> array.source().ratedKw())
                .sum();
    }

    private static boolean isHeldBack(Balance balance, OptionalDouble share) {
        boolean limited = share.isPresent()
                && balance.arrays().stream()
                        .anyMatch(array -> array.state() == SourceState.RUNNING
                                && array.kw().orElse(0)
                                        >= AT_LIMIT
                                                * share.getAsDouble()
                                                * array.source().ratedKw());
        return limited
                || balance.batteries().stream()
                        .flatMapToDouble(battery -> battery.readings().valid(Quantity.FREQUENCY_HZ).stream())
                        .anyMatch(hertz -> hertz > PUSHED_BACK * balance.site().frequencyHz());
    }
}
