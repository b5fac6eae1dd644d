package org.jonaki.agent.config;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The main contactor between a CPU and the village's line, with the pins around it. docs/wiring.md has the circuit.
 *
 * @param close closes it at once, and holds it
 * @param form lets the CPU's own battery or genset form a grid
 * @param syncPermit lets a sync-check relay, or the source's own synchroniser, close it
 * @param energise lets a dead-line relay close it
 * @param lineDead from a voltage relay, for where the meter loses power with its line; likewise {@code houseDead}
 * @param reset a button that ends a lock-out
 */
public record ContactorConfig(
        OutputPin close,
        InputPin feedback,
        Optional<OutputPin> form,
        Optional<OutputPin> syncPermit,
        Optional<OutputPin> energise,
        Optional<TrimPins> trimPins,
        Optional<InputPin> lineDead,
        Optional<InputPin> houseDead,
        Optional<InputPin> reset,
        Retries retries) {

    /** The raise and lower contacts of the own source's frequency and voltage. */
    public record TrimPins(OutputPin raiseHz, OutputPin lowerHz, OutputPin raiseV, OutputPin lowerV) {
        /** Each direction is 1 to raise, -1 to lower, or 0. */
        public PinSet drive(PinSet pins, int frequency, int voltage) {
            return pins.with(raiseHz.pin(), frequency > 0)
                    .with(lowerHz.pin(), frequency < 0)
                    .with(raiseV.pin(), voltage > 0)
                    .with(lowerV.pin(), voltage < 0);
        }

        Stream<OutputPin> outputs() {
            return Stream.of(raiseHz, lowerHz, raiseV, lowerV);
        }
    }

    /**
     * How it tries to close again.
     *
     * @param maxAttempts closings after a fault of its own, before it locks out
     * @param delay the wait before each of them
     * @param syncTimeout how long it tries to synchronise, before it stops its sources and closes with the house dead
     */
    public record Retries(int maxAttempts, Duration delay, Duration syncTimeout) {
        public static final Retries DEFAULTS = new Retries(3, Duration.ofMinutes(1), Duration.ofMinutes(2));

        public boolean locksOutAfter(int faults) {
            return faults > maxAttempts;
        }
    }

    public Stream<OutputPin> outputs() {
        Stream<OutputPin> trims = trimPins.stream().flatMap(TrimPins::outputs);
        return Stream.concat(
                Stream.of(Optional.of(close), form, syncPermit, energise).flatMap(Optional::stream), trims);
    }

    Stream<InputPin> inputs() {
        return Stream.of(Optional.of(feedback), lineDead, houseDead, reset).flatMap(Optional::stream);
    }
}
