package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;

/**
 * All that hangs on a CPU's pins, but for gensets' start contacts.
 *
 * @param relays most important category first
 */
public record Switchgear(List<Relay> relays, Optional<Contactor> contactor, Optional<Output> led) {
    public Switchgear {
        relays = List.copyOf(relays);
    }
}
