package org.jonaki.agent.config;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The main contactor between a CPU and the village's line, with the pins around it. docs/wiring.md has the circuit.
 *
 * @param close closes it at once, and holds it
 * @param form lets the CPU's own battery or genset hold a grid up
 * @param syncPermit lets a sync-check relay, or the source's own synchroniser, close it
 * @param energise lets a dead-line relay close it
 * @param lineDead from a voltage relay, for where the meter dies with its wire; likewise {@code houseDead}
 * @param reset a button that ends a lock-out
 */
public record Contactor(
        Output close,
        Input feedback,
        Optional<Output> form,
        Optional<Output> syncPermit,
        Optional<Output> energise,
        Optional<Trimmer> trimmer,
        Optional<Input> lineDead,
        Optional<Input> houseDead,
        Optional<Input> reset,
        Retries retries) {

    /** The raise and lower contacts of the own source's frequency and voltage. */
    public record Trimmer(Output raiseHz, Output lowerHz, Output raiseV, Output lowerV) {
        /** Each way is 1 to raise, -1 to lower, or 0. */
        public PinSet drive(PinSet pins, int frequency, int voltage) {
            return pins.with(raiseHz.pin(), frequency > 0)
                    .with(lowerHz.pin(), frequency < 0)
                    .with(raiseV.pin(), voltage > 0)
                    .with(lowerV.pin(), voltage < 0);
        }

        Stream<Output> outputs() {
            return Stream.of(raiseHz, lowerHz, raiseV, lowerV);
        }
    }

    /**
     * How hard it tries.
     *
     * @param most closings after a fault of its own, before it locks out
     * @param after the wait before each of them
     * @param syncWithin how long it waits for the two sides to come into step, before it breaks to make
     */
    public record Retries(int most, Duration after, Duration syncWithin) {
        public static final Retries USUAL = new Retries(3, Duration.ofMinutes(1), Duration.ofMinutes(2));
    }

    public Stream<Output> outputs() {
        Stream<Output> trims = trimmer.stream().flatMap(Trimmer::outputs);
        return Stream.concat(
                Stream.of(Optional.of(close), form, syncPermit, energise).flatMap(Optional::stream), trims);
    }

    Stream<Input> inputs() {
        return Stream.of(Optional.of(feedback), lineDead, houseDead, reset).flatMap(Optional::stream);
    }
}
