package org.jonaki.control.commissioning;

import static org.jonaki.control.commissioning.CommissioningCheck.failed;
import static org.jonaki.control.commissioning.CommissioningCheck.passed;
import static org.jonaki.control.commissioning.CommissioningCheck.untested;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.model.site.Curtailable;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Tells a curtailable source to give nothing, and sees that it obeys.
 *
 * @param beforeW what it gave; empty until it has been told
 */
record LimitStep(Curtailable source, OptionalDouble beforeW, NetworkTime since, Optional<CommissioningCheck> result)
        implements CommissioningStep {
    /** Shares of its rating: what it must give to be tested, and what counts as nothing. */
    private static final double MIN_OUTPUT_SHARE = 0.1;

    private static final double ZERO_OUTPUT_SHARE = 0.03;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    static LimitStep of(Curtailable source) {
        return new LimitStep(source, OptionalDouble.empty(), NetworkTime.LONG_AGO, Optional.empty());
    }

    @Override
    public LeaseOverride leaseOverride() {
        return beforeW.isPresent() ? new LeaseOverride(Set.of(), Set.of(source.id())) : LeaseOverride.NONE;
    }

    @Override
    public LimitStep update(Report report, NetworkTime now) {
        double watts = report.source(source.id())
                .map(one -> one.readings().valid(Quantity.POWER_W).orElse(Double.NaN))
                .orElse(Double.NaN);
        double share = watts / 1000 / source.ratedKw();
        if (beforeW.isEmpty()) {
            return share >= MIN_OUTPUT_SHARE
                    ? new LimitStep(source, OptionalDouble.of(watts), now, result)
                    : ended(untestable(share));
        }
        if (share <= ZERO_OUTPUT_SHARE) {
            return ended(passed(
                    subject(), "commissioning.limit-obeyed", Math.round(beforeW.getAsDouble()), Math.round(watts)));
        }
        return now.isAtLeastAfter(TIMEOUT, since) ? ended(failed(subject(), "commissioning.limit-ignored")) : this;
    }

    private CommissioningCheck untestable(double share) {
        if (Double.isNaN(share)) {
            return untested(subject(), "commissioning.source-silent");
        }
        return share < -MIN_OUTPUT_SHARE
                ? failed(subject(), "commissioning.source-backwards")
                : untested(subject(), "commissioning.too-little-sun");
    }

    private CodedText subject() {
        return CodedText.of("commissioning.source-limit", source.id());
    }

    private LimitStep ended(CommissioningCheck check) {
        return new LimitStep(source, beforeW, since, Optional.of(check));
    }
}
