package org.jonaki.simulator.safety;

import java.time.Duration;
import org.jonaki.protocol.time.NetworkTime;

/** Tolerates a wrong state for as long as the software needs to correct it. */
final class GracePeriod {
    private final Duration length;
    private NetworkTime lastClear = NetworkTime.ZERO;

    GracePeriod(Duration length) {
        this.length = length;
    }

    /** Whether the state has been wrong at every call for the whole period. */
    boolean isOver(boolean wrong, NetworkTime now) {
        lastClear = wrong ? lastClear : now;
        return wrong && now.isAtLeastAfter(length, lastClear);
    }
}
