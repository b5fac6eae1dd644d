package org.jonaki.agent.commissioning;

import static org.jonaki.agent.commissioning.DoctorFinding.fail;
import static org.jonaki.agent.commissioning.DoctorFinding.ok;
import static org.jonaki.agent.commissioning.DoctorFinding.warn;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.pins.GpioPins;

/**
 * Checks the load relays. The main contactor and the start contacts are never driven: only the agent's own sequence may.
 *
 * @param sleep lets this much time pass
 */
record RelayChecks(
        AgentConfig config,
        GpioPins pins,
        Supplier<OptionalDouble> loadW,
        Consumer<Duration> sleep,
        Consumer<DoctorFinding> findings) {
    /** For the contacts to move, and the meter to show it. */
    private static final Duration SETTLE = Duration.ofSeconds(3);

    private static final double MIN_DROP_W = 5;
    private static final String REPAIR_ADVICE =
            "Check its coil's supply, the pin numbers and active_low. If they are right, replace the relay.";

    /** Compares each feedback contact with what the agent left its relay at. */
    void checkFeedback(PinSet initialPins) {
        for (RelayConfig relay : config.relays()) {
            boolean on = initialPins.has(relay.coil().pin());
            if (relay.feedback().isEmpty()) {
                String advice = "Try it with --switch, which cuts each load for a moment.";
                findings.accept(warn(subject(relay), "it has no feedback, and was not switched", advice));
            } else if (pins.read().has(relay.feedback()) == on) {
                findings.accept(ok(subject(relay), "its feedback agrees that it is " + word(on)));
            } else {
                String text = "it should be " + word(on) + ", but its feedback says " + word(!on);
                findings.accept(fail(subject(relay), text, REPAIR_ADVICE));
            }
        }
    }

    /** Opens each for a moment. Returns the pins as it leaves them: a compressor's relay stays open, for its rest. */
    PinSet exercise(PinSet initialPins) {
        PinSet resting = initialPins;
        for (RelayConfig relay : config.relays()) {
            int pin = relay.coil().pin();
            if (!initialPins.has(pin) && !relay.minOff().isZero()) {
                String advice = "Try again once the agent has switched it on.";
                findings.accept(warn(subject(relay), "its compressor may be resting, so it was not switched", advice));
                continue;
            }
            Measurement closed = switchAndMeasure(resting.with(pin, true), relay);
            Measurement open = switchAndMeasure(resting.with(pin, false), relay);
            findings.accept(assess(relay, closed, open));
            resting = resting.with(pin, initialPins.has(pin) && relay.minOff().isZero());
            pins.write(resting);
        }
        return resting;
    }

    private record Measurement(boolean feedback, OptionalDouble watts) {}

    private Measurement switchAndMeasure(PinSet on, RelayConfig relay) {
        pins.write(on);
        sleep.accept(SETTLE);
        return new Measurement(pins.read().has(relay.feedback()), loadW.get());
    }

    private static DoctorFinding assess(RelayConfig relay, Measurement closed, Measurement open) {
        double dropW = closed.watts().orElse(Double.NaN) - open.watts().orElse(Double.NaN);
        if (relay.feedback().isPresent() && (!closed.feedback() || open.feedback())) {
            return fail(subject(relay), "its feedback does not follow it", REPAIR_ADVICE);
        }
        if (dropW <= -MIN_DROP_W) {
            String text = String.format(Locale.ROOT, "the load rose by %.0f W when it was told to open", -dropW);
            return fail(subject(relay), text, "Change its active_low, and try again.");
        }
        if (dropW >= MIN_DROP_W) {
            return ok(subject(relay), String.format(Locale.ROOT, "it switches %.0f W", dropW));
        }
        String advice = "Switch a load of this category on, and try again. If one was on: " + REPAIR_ADVICE;
        return relay.feedback().isPresent()
                ? ok(subject(relay), "its feedback follows it, but no load was seen on it")
                : warn(subject(relay), "the meter saw no change", advice);
    }

    private static String subject(RelayConfig relay) {
        return "relay " + relay.category();
    }

    private static String word(boolean on) {
        return on ? "closed" : "open";
    }
}
