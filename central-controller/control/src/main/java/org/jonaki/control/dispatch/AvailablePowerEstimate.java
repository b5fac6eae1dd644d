package org.jonaki.control.dispatch;

import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/**
 * What the curtailable sources could give. No inverter reports this while it is curtailed, so the sky is then taken to
 * stay as clear as when they last ran free. A source that does not follow the sun needs another estimate here.
 *
 * @param noonKw what they would give at noon under that sky
 * @param probeKw a little more than they give while curtailed, since only asking for more shows whether there is any
 */
record AvailablePowerEstimate(double kw, double noonKw, double probeKw) {
    private static final double PROBE_SHARE = 0.05;
    /** With the sun lower than this, haze and shade matter more than the sky does. */
    private static final double MIN_SUN_HEIGHT = 0.3;
    /** A source that gives this share of its limit is taken to be at it. */
    private static final double AT_LIMIT = 0.9;
    /** A battery inverter that cannot take more raises the frequency past this share of nominal. */
    private static final double FREQUENCY_SHIFT = 1.015;

    /** {@code share} is the share of its rating to which each source is held, if any. */
    AvailablePowerEstimate update(PowerBalance balance, OptionalDouble share, double sunHeight) {
        double outputKw =
                Math.max(0, SourceStatus.totalKw(balance.curtailables()).orElse(0));
        if (isCurtailed(balance, share)) {
            double ratedKw = balance.site().curtailableKw();
            double availableKw = Math.max(outputKw, Math.min(ratedKw, noonKw * sunHeight));
            return new AvailablePowerEstimate(availableKw, noonKw, outputKw + PROBE_SHARE * ratedKw);
        }
        return new AvailablePowerEstimate(
                outputKw, sunHeight >= MIN_SUN_HEIGHT ? outputKw / sunHeight : noonKw, outputKw);
    }

    private static boolean isCurtailed(PowerBalance balance, OptionalDouble share) {
        double shiftedHz = FREQUENCY_SHIFT * balance.site().frequencyHz();
        Predicate<SourceStatus<?>> atLimit = one -> one.state() == SourceState.RUNNING
                && one.kw().orElse(0) >= AT_LIMIT * share.getAsDouble() * one.ratedKw();
        return (share.isPresent() && balance.curtailables().stream().anyMatch(atLimit))
                || balance.batteries().stream()
                        .anyMatch(one ->
                                one.readings().valid(Quantity.FREQUENCY_HZ).orElse(0) > shiftedHz);
    }
}
