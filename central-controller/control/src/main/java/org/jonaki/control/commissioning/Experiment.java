package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** One thing that a trial does to a CPU, and watches the effect of. Immutable. */
sealed interface Experiment permits RelayExperiment, LimitExperiment {
    /** From a change being reported to a meter having been read after it, and that being reported. */
    Duration SETTLE = Duration.ofMillis(2_500);

    Experiment after(Report report, Moment now);

    Probe probe();

    /** Empty until it is over. */
    Optional<Check> result();

    static String watts(double watts) {
        return Math.round(watts) + " W";
    }
}
