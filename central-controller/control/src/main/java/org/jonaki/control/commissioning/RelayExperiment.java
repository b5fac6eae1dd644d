package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * Opens one relay and closes it again. The load must go and come back, so that a kettle which happens to switch off is
 * not taken for the relay.
 *
 * @param since when the phase began
 * @param moved when the relay was first reported to stand as the phase wants
 * @param readingsW the meter's figure at the end of each phase so far
 */
record RelayExperiment(
        Id category, Moment since, Optional<Moment> moved, List<Double> readingsW, Optional<Check> result)
        implements Experiment {
    /** Less than an LED lamp, and more than a meter's noise. */
    static final double LEAST_W = 5;

    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private enum Phase {
        BEFORE,
        OPEN,
        CLOSED
    }

    static RelayExperiment of(Id category) {
        return new RelayExperiment(category, Moment.LONG_AGO, Optional.empty(), List.of(), Optional.empty());
    }

    @Override
    public Probe probe() {
        return phase() == Phase.OPEN ? new Probe(Set.of(category), Set.of()) : Probe.NONE;
    }

    @Override
    public RelayExperiment after(Report report, Moment now) {
        if (since.equals(Moment.LONG_AGO)) {
            return new RelayExperiment(category, now, moved, readingsW, result).after(report, now);
        }
        OptionalDouble watts = report.meter().valid(Quantity.POWER_W);
        if (!standsAsWanted(report) || watts.isEmpty()) {
            return now.isAtLeast(PATIENCE, since)
                    ? ended(stuck(report))
                    : new RelayExperiment(category, since, Optional.empty(), readingsW, result);
        }
        if (!now.isAtLeast(SETTLE, moved.orElse(now))) {
            return new RelayExperiment(category, since, moved.or(() -> Optional.of(now)), readingsW, result);
        }
        List<Double> more = Stream.concat(readingsW.stream(), Stream.of(watts.getAsDouble()))
                .toList();
        var next = new RelayExperiment(category, now, Optional.empty(), more, result);
        return phase() == Phase.CLOSED ? next.ended(next.judged(report)) : next;
    }

    /** What the meter's figure fell by when the relay opened. Below zero, the meter counts backwards. */
    double fallW() {
        return readingsW.size() < 2 ? 0 : readingsW.get(0) - readingsW.get(1);
    }

    private Phase phase() {
        return Phase.values()[Math.min(readingsW.size(), 2)];
    }

    /** A compressor's relay rests before it closes again, and that is not waited for. */
    private boolean standsAsWanted(Report report) {
        return switch (phase()) {
            case BEFORE -> report.served().contains(category);
            case OPEN -> report.shed().contains(category);
            case CLOSED ->
                report.served().contains(category) || report.local().held().contains(category);
        };
    }

    private Check stuck(Report report) {
        if (report.meter().valid(Quantity.POWER_W).isEmpty()) {
            return Check.failed(subject(), "The meter gives no reading. Check its power and its wires.");
        }
        if (report.local().barred().contains(category)) {
            return Check.untested(subject(), "It is off for want of credit.");
        }
        if (!report.served().contains(category) && !report.shed().contains(category)) {
            return Check.failed(subject(), "The CPU's settings have no such relay. Add it to them.");
        }
        return switch (phase()) {
            case BEFORE -> Check.untested(subject(), "It is off, for a shortage or to rest. Try again when it is on.");
            case OPEN -> Check.failed(subject(), "The CPU did not open it. Check the link.");
            case CLOSED -> Check.failed(subject(), "It did not close again. Try again, unless there is a shortage.");
        };
    }

    private Check judged(Report report) {
        double riseW = (readingsW.get(2) - readingsW.get(1)) * Math.signum(fallW());
        String figures = readingsW.stream().map(Experiment::watts).collect(Collectors.joining(", then "));
        return Math.abs(fallW()) >= LEAST_W
                        && (riseW >= LEAST_W || report.local().held().contains(category))
                ? Check.passed(subject(), "The meter showed " + figures + ".")
                : Check.failed(
                        subject(),
                        "The meter showed " + figures
                                + ", so it did not see this relay. Switch on a load behind it, and check its pin and wires.");
    }

    private String subject() {
        return "relay " + category;
    }

    private RelayExperiment ended(Check check) {
        return new RelayExperiment(category, since, moved, readingsW, Optional.of(check));
    }
}
