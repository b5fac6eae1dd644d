package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.model.site.Pv;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Tells a solar inverter to give nothing, and sees that it obeys.
 *
 * @param beforeW what it gave; empty until it has been told
 */
record LimitStep(Pv array, OptionalDouble beforeW, NetworkTime since, Optional<CommissioningCheck> result)
        implements CommissioningStep {
    /** Shares of its rating: what it must give to be tested, and what counts as nothing. */
    private static final double MIN_OUTPUT_SHARE = 0.1;

    private static final double ZERO_OUTPUT_SHARE = 0.03;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    static LimitStep of(Pv array) {
        return new LimitStep(array, OptionalDouble.empty(), NetworkTime.LONG_AGO, Optional.empty());
    }

    @Override
    public LeaseOverride leaseOverride() {
        return beforeW.isPresent() ? new LeaseOverride(Set.of(), Set.of(array.id())) : LeaseOverride.NONE;
    }

    @Override
    public LimitStep update(Report report, NetworkTime now) {
        double watts = report.source(array.id())
                .map(source -> source.readings().valid(Quantity.POWER_W).orElse(Double.NaN))
                .orElse(Double.NaN);
        double share = watts / 1000 / array.ratedKw();
        if (beforeW.isEmpty()) {
            return share >= MIN_OUTPUT_SHARE
                    ? new LimitStep(array, OptionalDouble.of(watts), now, result)
                    : ended(untestable(share));
        }
        if (share <= ZERO_OUTPUT_SHARE) {
            return ended(CommissioningCheck.passed(
                    subject(),
                    "Told to give nothing, it went from " + CommissioningStep.watts(beforeW.getAsDouble()) + " to "
                            + CommissioningStep.watts(watts) + "."));
        }
        return now.isAtLeastAfter(TIMEOUT, since)
                ? ended(CommissioningCheck.failed(
                        subject(),
                        "Told to give nothing, it went on. Allow Modbus to limit its power, in its own menu."))
                : this;
    }

    private CommissioningCheck untestable(double share) {
        if (Double.isNaN(share)) {
            return CommissioningCheck.untested(
                    subject(), "It gives no reading. Try again in sunshine, and then check its wires.");
        }
        return share < -MIN_OUTPUT_SHARE
                ? CommissioningCheck.failed(subject(), "Its power counts backwards. Set reversed for it.")
                : CommissioningCheck.untested(subject(), "It gives too little to tell. Try again in sunshine.");
    }

    private String subject() {
        return "limit " + array.id();
    }

    private LimitStep ended(CommissioningCheck check) {
        return new LimitStep(array, beforeW, since, Optional.of(check));
    }
}
