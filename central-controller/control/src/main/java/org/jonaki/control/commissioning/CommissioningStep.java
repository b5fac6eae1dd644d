package org.jonaki.control.commissioning;

import java.util.Optional;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** One thing that a commissioning run does to a CPU, and watches the effect of. */
sealed interface CommissioningStep permits RelayStep, LimitStep {
    /** Returns the finding once the step is over. */
    Optional<CommissioningCheck> update(Report report, NetworkTime now);

    LeaseOverride leaseOverride();
}
