package org.jonaki.agent.control;

import java.util.Optional;
import java.util.Set;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Id;

/**
 * What an agent stores for its next run, so that no relay flickers and no lock-out is forgotten.
 *
 * @param pins the outputs that are on; empty after a power cut, which has released them all
 * @param contactorFaults the faults that the contactor has counted against its house
 * @param barred the categories that are off for lack of credit, which a power cut does not change
 */
public record RetainedState(Optional<PinSet> pins, int contactorFaults, Set<Id> barred) {
    public static final RetainedState NONE = new RetainedState(Optional.empty(), 0);

    public RetainedState(Optional<PinSet> pins, int contactorFaults) {
        this(pins, contactorFaults, Set.of());
    }

    boolean isOn(OutputPin output, boolean atPowerUp) {
        return pins.map(on -> on.has(output.pin())).orElse(atPowerUp);
    }
}
