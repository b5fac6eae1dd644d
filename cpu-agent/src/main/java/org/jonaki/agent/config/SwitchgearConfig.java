package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;

/**
 * All that is wired to a CPU's pins, except gensets' start contacts.
 *
 * @param relays most important category first
 * @param supplyDead from a voltage relay, where there is no contactor and the meter loses power with its line
 */
public record SwitchgearConfig(
        List<RelayConfig> relays,
        Optional<ContactorConfig> contactor,
        Optional<OutputPin> led,
        Optional<InputPin> supplyDead,
        List<BreakerConfig> breakers,
        List<TrimConfig> trims) {
    public SwitchgearConfig {
        relays = List.copyOf(relays);
        breakers = List.copyOf(breakers);
        trims = List.copyOf(trims);
    }

    public static SwitchgearConfig of(List<RelayConfig> relays) {
        return new SwitchgearConfig(relays, Optional.empty(), Optional.empty(), Optional.empty(), List.of(), List.of());
    }

    /** Those of the breakers and the trims, which are on only while something is to move. */
    public Stream<OutputPin> pulsedOutputs() {
        return Stream.concat(
                breakers.stream().flatMap(breaker -> Stream.of(breaker.close(), breaker.open())),
                trims.stream().flatMap(trim -> trim.pins().outputs()));
    }

    public boolean hasBreaker(Id id) {
        return !breakers.isEmpty()
                && breakers.stream().anyMatch(breaker -> breaker.id().equals(id));
    }

    /**
     * A motorised breaker of a feeder, a tie or the national grid. The device of the same id is the meter on its far side.
     *
     * @param close feeds its closing coil through a sync-check relay
     * @param open opens it, and resets it after a trip
     * @param tripped its alarm contact, which tells a trip from an opening by hand
     */
    public record BreakerConfig(Id id, Kind kind, OutputPin close, OutputPin open, InputPin closed, InputPin tripped) {
        /** What is on its far side. */
        public enum Kind {
            FEEDER,
            GRID,
            TIE
        }
    }

    /** The raise and lower contacts of one source's droop set-points, and how far a second on each moves them. */
    public record TrimConfig(Id source, ContactorConfig.TrimPins pins, double hertzPerS, double voltsPerS) {}
}
