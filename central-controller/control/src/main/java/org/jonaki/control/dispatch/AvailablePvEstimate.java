package org.jonaki.control.dispatch;

import java.util.OptionalDouble;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/**
 * What the arrays could give. No inverter tells this while it is held back, so the sky is then taken to stay as clear
 * as when they last ran free.
 *
 * @param noonKw what they would give at noon under that sky
 * @param probeKw a little more than they give while held back, since only asking for more shows whether there is any
 */
record AvailablePvEstimate(double kw, double noonKw, double probeKw) {
    static final AvailablePvEstimate NONE = new AvailablePvEstimate(0, 0, 0);

    private static final double PROBE_SHARE = 0.05;

    /** With the sun lower than this, haze and shade say more than the sky does. */
    private static final double MIN_SUN_HEIGHT = 0.3;

    /** An array this near its limit is taken to be at it. */
    private static final double AT_LIMIT = 0.9;

    /** A battery inverter that cannot take more raises the frequency past this share of nominal. */
    private static final double FREQUENCY_SHIFT = 1.015;

    /** {@code share} is the share of its rating to which each array is held, if any. */
    AvailablePvEstimate update(PowerBalance balance, OptionalDouble share, double height) {
        double givenKw = Math.max(0, PowerBalance.totalKw(balance.arrays()).orElse(0));
        if (isCurtailed(balance, share)) {
            return new AvailablePvEstimate(
                    Math.max(givenKw, Math.min(ratedKw(balance), noonKw * height)),
                    noonKw,
                    givenKw + PROBE_SHARE * ratedKw(balance));
        }
        return new AvailablePvEstimate(givenKw, height >= MIN_SUN_HEIGHT ? givenKw / height : noonKw, givenKw);
    }

    static double ratedKw(PowerBalance balance) {
        return balance.arrays().stream()
                .mapToDouble(array -> array.source().ratedKw())
                .sum();
    }

    private static boolean isCurtailed(PowerBalance balance, OptionalDouble share) {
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
                        .anyMatch(hertz ->
                                hertz > FREQUENCY_SHIFT * balance.site().frequencyHz());
    }
}
