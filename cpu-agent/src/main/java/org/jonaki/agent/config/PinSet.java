package org.jonaki.agent.config;

import java.util.Optional;

/** The pins that are on, whatever their polarity. Pins run from 0 to 63. */
public record PinSet(long bits) {
    public static final PinSet NONE = new PinSet(0);

    public boolean has(int pin) {
        return (bits & (1L << pin)) != 0;
    }

    /** False if it is not fitted. */
    public boolean has(Optional<InputPin> input) {
        return input.isPresent() && has(input.get().pin());
    }

    public PinSet with(int pin, boolean on) {
        return has(pin) == on ? this : new PinSet(bits ^ (1L << pin));
    }

    public PinSet with(Optional<OutputPin> output, boolean on) {
        return output.isPresent() ? with(output.get().pin(), on) : this;
    }
}
