package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.model.site.Pv;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * Tells a solar inverter to give nothing, and sees that it obeys.
 *
 * @param beforeW what it gave; empty until it has been told
 */
record LimitExperiment(Pv array, OptionalDouble beforeW, Moment since, Optional<Check> result) implements Experiment {
    /** Shares of its rating: what it must give to be tested, and what counts as nothing. */
    private static final double ENOUGH = 0.1;

    private static final double NOTHING = 0.03;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    static LimitExperiment of(Pv array) {
        return new LimitExperiment(array, OptionalDouble.empty(), Moment.LONG_AGO, Optional.empty());
    }

    @Override
    public Probe probe() {
        return beforeW.isPresent() ? new Probe(Set.of(), Set.of(array.id())) : Probe.NONE;
    }

    @Override
    public LimitExperiment after(Report report, Moment now) {
        double watts = report.source(array.id())
                .map(source -> source.readings().valid(Quantity.POWER_W).orElse(Double.NaN))
                .orElse(Double.NaN);
        double share = watts / 1000 / array.ratedKw();
        if (beforeW.isEmpty()) {
            return share >= ENOUGH
                    ? new LimitExperiment(array, OptionalDouble.of(watts), now, result)
                    : ended(unfit(share));
        }
        if (share <= NOTHING) {
            return ended(Check.passed(
                    subject(),
                    "Told to give nothing, it went from " + Experiment.watts(beforeW.getAsDouble()) + " to "
                            + Experiment.watts(watts) + "."));
        }
        return now.isAtLeast(PATIENCE, since)
                ? ended(Check.failed(
                        subject(),
                        "Told to give nothing, it went on. Allow Modbus to limit its power, in its own menu."))
                : this;
    }

    private Check unfit(double share) {
        if (Double.isNaN(share)) {
            return Check.untested(subject(), "It gives no reading. Try again in sunshine, and then check its wires.");
        }
        return share < -ENOUGH
                ? Check.failed(subject(), "Its power counts backwards. Set reversed for it.")
                : Check.untested(subject(), "It gives too little to tell. Try again in sunshine.");
    }

    private String subject() {
        return "limit " + array.id();
    }

    private LimitExperiment ended(Check check) {
        return new LimitExperiment(array, beforeW, since, Optional.of(check));
    }
}
