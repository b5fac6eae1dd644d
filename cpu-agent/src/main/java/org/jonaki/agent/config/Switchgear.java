package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;

/**
 * All that hangs on a CPU's pins, but for gensets' start contacts.
 *
 * @param relays most important category first
 * @param supplyDead from a voltage relay, where there is no contactor and the meter dies with its wire
 */
public record Switchgear(
        List<Relay> relays, Optional<Contactor> contactor, Optional<Output> led, Optional<Input> supplyDead) {
    public Switchgear(List<Relay> relays, Optional<Contactor> contactor) {
        this(relays, contactor, Optional.empty(), Optional.empty());
    }

    public Switchgear {
        relays = List.copyOf(relays);
    }
}
