package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.time.NetworkTime;

/** Lets a wrong state pass for as long as the software needs to put it right. */
final class GracePeriod {
    private final Duration length;
    private NetworkTime lastClear = NetworkTime.ZERO;

    GracePeriod(Duration length) {
        this.length = length;
    }

    /** The complaint, once there has been one for the whole length. */
    Optional<String> filter(Optional<String> violation, NetworkTime now) {
        lastClear = violation.isEmpty() ? now : lastClear;
        return violation.filter(text -> now.isAtLeastAfter(length, lastClear));
    }
}
