package org.jonaki.simulator.rig;

import java.util.List;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingService;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** The controllers' billing, and what the simulated meters really counted. */
public interface BillingProbe {
    /**
     * What a CPU's meter had counted when its agent closed an interval, since the agent first read it.
     *
     * @param toleranceWh how far the meter's register can be from that
     * @param exact false if the meter had been reset, or was not being read, so that the agent may rightly have less
     */
    record MeterCount(NetworkTime at, double wh, double toleranceWh, boolean exact) {}

    /** One for each of its intervals, in order. */
    List<MeterCount> counts(Id cpu);

    /** That of the site's latest controller. */
    BillingService service(Id site);

    default BillingDatabase database(Id site) {
        return service(site).billing();
    }
}
