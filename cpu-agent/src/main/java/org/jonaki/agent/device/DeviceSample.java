package org.jonaki.agent.device;

import java.util.Optional;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;

/**
 * What one poll of a device gave. A meter that answers counts as running.
 *
 * @param implausibility why a value that it gave was refused
 * @param wrapWh the value at which its counters start again from zero; NaN if that is not known
 */
public record DeviceSample(SourceState state, Readings readings, Optional<String> implausibility, double wrapWh) {
    public DeviceSample(SourceState state, Readings readings) {
        this(state, readings, Optional.empty(), Double.NaN);
    }
}
