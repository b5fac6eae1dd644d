package org.jonaki.agent.config;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;

/** Reads an agent file's pins, each a bare number or a mapping, and sees that none is used twice. */
final class PinEntries {
    private static final Range HEADER = Range.between(0, 27);

    private final Set<Integer> taken = new HashSet<>();

    /** From the keys {@code pin}, {@code active_low} and {@code safe}. */
    Output output(Section keys) {
        // YAML's own words for true and false, which some editors write in place of on and off.
        Output.Safe safe = keys.optional("safe")
                .map(field -> switch (field.text().toLowerCase(Locale.ROOT)) {
                    case "true" -> Output.Safe.ON;
                    case "false" -> Output.Safe.OFF;
                    default -> field.oneOf(Output.Safe.class);
                })
                .orElse(Output.Safe.HOLD);
        return new Output(claim(keys.required("pin")), keys.flag("active_low", false), safe);
    }

    /** One that must never come on by itself. */
    Output holdOrOff(Field field) {
        Output output = field.isSection()
                ? output(field.section().allow("pin", "active_low", "safe"))
                : new Output(claim(field), false, Output.Safe.HOLD);
        if (output.safe() == Output.Safe.ON) {
            throw field.problem("cannot have safe: on, as nothing would check that it is. Use hold or off.");
        }
        return output;
    }

    /** One that is off whenever the agent is not running. */
    Output offAtRest(Field field) {
        Input pin = input(field);
        return new Output(pin.pin(), pin.activeLow(), Output.Safe.OFF);
    }

    Input input(Field field) {
        if (!field.isSection()) {
            return new Input(claim(field), false);
        }
        Section keys = field.section().allow("pin", "active_low");
        return new Input(claim(keys.required("pin")), keys.flag("active_low", false));
    }

    private int claim(Field field) {
        int pin = field.integer(HEADER);
        if (!taken.add(pin)) {
            throw field.problem("is " + pin + ", which is already in use");
        }
        return pin;
    }
}
