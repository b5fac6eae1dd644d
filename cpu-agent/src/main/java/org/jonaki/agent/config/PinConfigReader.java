package org.jonaki.agent.config;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;

/** Reads an agent file's pins, each a bare number or a mapping, and checks that none is used twice. */
final class PinConfigReader {
    private static final Range HEADER_PINS = Range.between(0, 27);

    private final Set<Integer> taken = new HashSet<>();

    /** From the keys {@code pin}, {@code active_low} and {@code safe}. */
    OutputPin output(YamlSection keys) {
        // YAML's own words for true and false, which some editors write in place of on and off.
        OutputPin.SafeState safe = keys.optional("safe")
                .map(field -> switch (field.text().toLowerCase(Locale.ROOT)) {
                    case "true" -> OutputPin.SafeState.ON;
                    case "false" -> OutputPin.SafeState.OFF;
                    default -> field.oneOf(OutputPin.SafeState.class);
                })
                .orElse(OutputPin.SafeState.HOLD);
        return new OutputPin(claim(keys.required("pin")), keys.flag("active_low", false), safe);
    }

    /** One that must never come on by itself. */
    OutputPin holdOrOff(YamlField field) {
        OutputPin output = field.isSection()
                ? output(field.section().allow("pin, active_low, safe"))
                : new OutputPin(claim(field), false, OutputPin.SafeState.HOLD);
        if (output.safe() == OutputPin.SafeState.ON) {
            throw field.problem("cannot have safe: on, as nothing would check that it is. Use hold or off.");
        }
        return output;
    }

    /** One that is off whenever the agent is not running. */
    OutputPin offWhenStopped(YamlField field) {
        InputPin pin = input(field);
        return new OutputPin(pin.pin(), pin.activeLow(), OutputPin.SafeState.OFF);
    }

    InputPin input(YamlField field) {
        if (!field.isSection()) {
            return new InputPin(claim(field), false);
        }
        YamlSection keys = field.section().allow("pin, active_low");
        return new InputPin(claim(keys.required("pin")), keys.flag("active_low", false));
    }

    private int claim(YamlField field) {
        int pin = field.integer(HEADER_PINS);
        if (!taken.add(pin)) {
            throw field.problem("is " + pin + ", which is already in use");
        }
        return pin;
    }
}
