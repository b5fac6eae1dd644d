package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.time.Moment;

/** Lets a wrong state pass for as long as the software needs to put it right. */
final class Patience {
    private final Duration length;
    private Moment lastRight = Moment.ZERO;

    Patience(Duration length) {
        this.length = length;
    }

    /** The complaint, once there has been one for the whole length. */
    Optional<String> outlasted(Optional<String> complaint, Moment now) {
        lastRight = complaint.isEmpty() ? now : lastRight;
        return complaint.filter(text -> now.isAtLeast(length, lastRight));
    }
}
