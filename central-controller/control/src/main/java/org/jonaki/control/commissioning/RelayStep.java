package org.jonaki.control.commissioning;

import static org.jonaki.control.commissioning.CommissioningCheck.failed;
import static org.jonaki.control.commissioning.CommissioningCheck.passed;
import static org.jonaki.control.commissioning.CommissioningCheck.untested;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Opens one relay and closes it again. The load must go and come back, so that a kettle which happens to switch off is
 * not taken for the relay.
 *
 * @param since when the phase began
 * @param switchedAt when the relay was first reported to stand as the phase wants
 * @param readingsW the meter's figure at the end of each phase so far
 */
record RelayStep(
        Id category,
        NetworkTime since,
        Optional<NetworkTime> switchedAt,
        List<Double> readingsW,
        Optional<CommissioningCheck> result)
        implements CommissioningStep {
    /** Less than an LED lamp, and more than a meter's noise. */
    static final double MIN_W = 5;

    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private enum Phase {
        BEFORE,
        OPEN,
        CLOSED
    }

    static RelayStep of(Id category) {
        return new RelayStep(category, NetworkTime.LONG_AGO, Optional.empty(), List.of(), Optional.empty());
    }

    @Override
    public LeaseOverride leaseOverride() {
        return phase() == Phase.OPEN ? new LeaseOverride(Set.of(category), Set.of()) : LeaseOverride.NONE;
    }

    @Override
    public RelayStep update(Report report, NetworkTime now) {
        if (since.equals(NetworkTime.LONG_AGO)) {
            return new RelayStep(category, now, switchedAt, readingsW, result).update(report, now);
        }
        OptionalDouble watts = report.meter().valid(Quantity.POWER_W);
        if (!isRelayInPosition(report) || watts.isEmpty()) {
            return now.isAtLeastAfter(TIMEOUT, since)
                    ? ended(stuck(report))
                    : new RelayStep(category, since, Optional.empty(), readingsW, result);
        }
        if (!now.isAtLeastAfter(SETTLE, switchedAt.orElse(now))) {
            return new RelayStep(category, since, switchedAt.or(() -> Optional.of(now)), readingsW, result);
        }
        List<Double> more = Stream.concat(readingsW.stream(), Stream.of(watts.getAsDouble()))
                .toList();
        var next = new RelayStep(category, now, Optional.empty(), more, result);
        return phase() == Phase.CLOSED ? next.ended(next.evaluate(report)) : next;
    }

    /** What the meter's figure fell by when the relay opened. Below zero, the meter counts backwards. */
    double dropW() {
        return readingsW.size() < 2 ? 0 : readingsW.get(0) - readingsW.get(1);
    }

    private Phase phase() {
        return Phase.values()[Math.min(readingsW.size(), 2)];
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

    private RelayStep ended(CommissioningCheck check) {
        return new RelayStep(category, since, switchedAt, readingsW, Optional.of(check));
    }
}
