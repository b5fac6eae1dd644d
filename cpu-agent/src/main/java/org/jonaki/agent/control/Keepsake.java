package org.jonaki.agent.control;

import java.util.Optional;
import java.util.Set;
import org.jonaki.agent.config.Output;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Id;

/**
 * What an agent hands on to its next run, so that no relay flickers and no lock-out is forgotten.
 *
 * @param pins the outputs that are on; empty after a power cut, which has released them all
 * @param strikes the contactor's faults of its own
 * @param barred the categories that are off for want of credit, which a power cut does not change
 */
public record Keepsake(Optional<PinSet> pins, int strikes, Set<Id> barred) {
    public static final Keepsake NONE = new Keepsake(Optional.empty(), 0);

    public Keepsake(Optional<PinSet> pins, int strikes) {
        this(pins, strikes, Set.of());
    }

    boolean isOn(Output output, boolean atPowerUp) {
        return pins.map(on -> on.has(output.pin())).orElse(atPowerUp);
    }
}
