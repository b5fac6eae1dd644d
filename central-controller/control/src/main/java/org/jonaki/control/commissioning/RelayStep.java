package org.jonaki.control.commissioning;

import static org.jonaki.control.commissioning.CommissioningCheck.failed;
import static org.jonaki.control.commissioning.CommissioningCheck.passed;
import static org.jonaki.control.commissioning.CommissioningCheck.untested;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Opens one relay and closes it again. The load must go and come back, so that a kettle which happens to switch off is
 * not taken for the relay.
 *
 */
final class RelayStep implements CommissioningStep {
    /** Less than an LED lamp, and more than a meter's noise. */
    static final double MIN_W = 5;

    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    /** From a change being reported until a meter reading from after it is reported. */
    private static final Duration SETTLE = Duration.ofMillis(2_500);

    private final Id category;
    /** The meter's figure at the end of each phase so far. */
    private final List<Double> readingsW = new ArrayList<>();

    private Optional<NetworkTime> phaseSince = Optional.empty();
    private Optional<NetworkTime> inPositionSince = Optional.empty();

    private enum Phase {
        BEFORE,
        OPEN,
        CLOSED
    }

    RelayStep(Id category) {
        this.category = category;
    }

    @Override
    public LeaseOverride leaseOverride() {
        return phase() == Phase.OPEN ? new LeaseOverride(Set.of(category), Set.of()) : LeaseOverride.NONE;
    }

    @Override
    public Optional<CommissioningCheck> update(Report report, NetworkTime now) {
        phaseSince = phaseSince.or(() -> Optional.of(now));
        OptionalDouble watts = report.meter().valid(Quantity.POWER_W);
        if (!isRelayInPosition(report) || watts.isEmpty()) {
            inPositionSince = Optional.empty();
            return phaseSince
                    .filter(since -> now.isAtLeastAfter(TIMEOUT, since))
                    .map(since -> stuck(report));
        }
        inPositionSince = inPositionSince.or(() -> Optional.of(now));
        if (now.isAtLeastAfter(SETTLE, inPositionSince.orElseThrow())) {
            readingsW.add(watts.getAsDouble());
            phaseSince = Optional.of(now);
            inPositionSince = Optional.empty();
        }
        return readingsW.size() == Phase.values().length ? Optional.of(evaluate(report)) : Optional.empty();
    }

    /** What the meter's figure fell by when the relay opened. Below zero, the meter counts backwards. */
    double dropW() {
        return readingsW.get(0) - readingsW.get(1);
    }

    private Phase phase() {
        return Phase.values()[readingsW.size()];
    }

    /** A compressor's relay rests before it closes again, and that is not waited for. */
    private boolean isRelayInPosition(Report report) {
        return switch (phase()) {
            case BEFORE -> report.served().contains(category);
            case OPEN -> report.shed().contains(category);
            case CLOSED ->
                report.served().contains(category) || report.local().held().contains(category);
        };
    }

    private CommissioningCheck stuck(Report report) {
        if (report.meter().valid(Quantity.POWER_W).isEmpty()) {
            return failed(subject(), "commissioning.no-reading");
        }
        if (report.local().barred().contains(category)) {
            return untested(subject(), "commissioning.off-for-credit");
        }
        if (!report.served().contains(category) && !report.shed().contains(category)) {
            return failed(subject(), "commissioning.no-such-relay");
        }
        return switch (phase()) {
            case BEFORE -> untested(subject(), "commissioning.off-now");
            case OPEN -> failed(subject(), "commissioning.did-not-open");
            case CLOSED -> failed(subject(), "commissioning.did-not-close");
        };
    }

    private CommissioningCheck evaluate(Report report) {
        double riseW = (readingsW.get(2) - readingsW.get(1)) * Math.signum(dropW());
        Object[] watts = readingsW.stream().map(Math::round).toArray();
        boolean cameBack = riseW >= MIN_W || report.local().held().contains(category);
        return Math.abs(dropW()) >= MIN_W && cameBack
                ? passed(subject(), "commissioning.relay-seen", watts)
                : failed(subject(), "commissioning.relay-not-seen", watts);
    }

    private CodedText subject() {
        return CodedText.of("commissioning.relay", category);
    }
}
