package org.jonaki.protocol;

import java.util.Set;

/**
 * A controller's heartbeat, by which two that run for one microgrid find each other.
 *
 * @param run drawn at random each time a controller starts
 * @param hears the other runs whose beacons it has lately heard. To be named here proves that a beacon is not an old one
 */
public record Beacon(Id microgrid, Id run, long epoch, Claim claim, Set<Id> hears) implements Message {
    public Beacon {
        hears = Set.copyOf(hears);
    }

    /** Its claim to the microgrid, the weakest first. */
    public enum Claim {
        YIELDED,
        STARTING,
        COMMANDING,
        /** It holds a lock-out or an emergency stop, which another would not keep. */
        GUARDING
    }
}
