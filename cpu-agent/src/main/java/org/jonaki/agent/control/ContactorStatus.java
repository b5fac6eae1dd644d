package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Where a CPU's main contactor is in its sequence.
 *
 * @param faults those of its own house, since it last stayed connected
 * @param cannotRejoin whether it stopped its sources in order to close, and never saw its house dead
 */
record ContactorStatus(ContactorPhase phase, NetworkTime since, int faults, boolean cannotRejoin) {
    private static final Duration OPENS_WITHIN = Duration.ofSeconds(1);

    /** It takes the contactor as it finds it. A restart does not end a lock-out. */
    static ContactorStatus atBoot(boolean closed, int faults, ContactorConfig wiring, NetworkTime now) {
        ContactorPhase open =
                wiring.retries().locksOutAfter(faults) ? ContactorPhase.LOCKED_OUT : ContactorPhase.ISLANDED;
        return new ContactorStatus(closed ? ContactorPhase.CONNECTED : open, now, faults, false);
    }

    /** Whether it has stayed closed for longer than it takes to open. */
    boolean isStuck(ProcessImage image) {
        return image.contactorClosed
                && !phase.drivesCoil()
                && (phase != ContactorPhase.OPENED || image.now.isAtLeastAfter(OPENS_WITHIN, since));
    }
}
