package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** One thing that a commissioning run does to a CPU, and watches the effect of. Immutable. */
sealed interface CommissioningStep permits RelayStep, LimitStep {
    /** From a change being reported to a meter having been read after it, and that being reported. */
    Duration SETTLE = Duration.ofMillis(2_500);

    CommissioningStep update(Report report, NetworkTime now);

    LeaseOverride leaseOverride();

    /** Empty until it is over. */
    Optional<CommissioningCheck> result();
}
