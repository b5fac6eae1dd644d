package org.jonaki.control.commissioning;

import static org.jonaki.control.commissioning.CommissioningCheck.failed;
import static org.jonaki.control.commissioning.CommissioningCheck.passed;
import static org.jonaki.control.commissioning.CommissioningCheck.untested;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jonaki.model.site.Curtailable;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;

/** Tells a curtailable source to give nothing, and checks that it obeys. */
final class LimitStep implements CommissioningStep {
    /** Shares of its rating: what it must give to be tested, and what counts as nothing. */
    private static final double MIN_OUTPUT_SHARE = 0.1;

    private static final double ZERO_OUTPUT_SHARE = 0.03;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final Curtailable source;
    private Optional<NetworkTime> limitedAt = Optional.empty();
    private double beforeW;

    LimitStep(Curtailable source) {
        this.source = source;
    }

    @Override
    public LeaseOverride leaseOverride() {
        return limitedAt.isPresent() ? new LeaseOverride(Set.of(), Set.of(source.id())) : LeaseOverride.NONE;
    }

    @Override
    public Optional<CommissioningCheck> update(Report report, NetworkTime now) {
        Readings readings =
                report.source(source.id()).map(Report.Source::readings).orElse(Readings.NONE);
        double watts = readings.valid(Quantity.POWER_W).orElse(Double.NaN);
        double share = watts / 1000 / source.ratedKw();
        CodedText subject = CodedText.of("commissioning.source-limit", source.id());
        if (limitedAt.isPresent()) {
            return share <= ZERO_OUTPUT_SHARE
                    ? Optional.of(passed(subject, "commissioning.limit-obeyed", Math.round(beforeW), Math.round(watts)))
                    : limitedAt
                            .filter(at -> now.isAtLeastAfter(TIMEOUT, at))
                            .map(at -> failed(subject, "commissioning.limit-ignored"));
        }
        if (share >= MIN_OUTPUT_SHARE) {
            limitedAt = Optional.of(now);
            beforeW = watts;
            return Optional.empty();
        }
        if (share < -MIN_OUTPUT_SHARE) {
            return Optional.of(failed(subject, "commissioning.source-backwards"));
        }
        String why = Double.isNaN(share) ? "commissioning.source-silent" : "commissioning.too-little-sun";
        return Optional.of(untested(subject, why));
    }
}
