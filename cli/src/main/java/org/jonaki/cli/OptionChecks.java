package org.jonaki.cli;

import java.util.function.Function;
import org.jonaki.input.BadInputException;

/** Refuses an option's value with a message that names the option, the value and the rule. */
final class OptionChecks {
    private OptionChecks() {}

    static int between(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new BadInputException(option + " is " + value + ", but must be between " + min + " and " + max);
        }
        return value;
    }

    static int port(String option, int port) {
        return between(option, port, 0, 65_535);
    }

    /** {@code parser} refuses {@code text} with an {@link IllegalArgumentException} whose message is the rule. */
    static <T> T parse(String option, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(option + " is " + BadInputException.quote(text) + ", but " + e.getMessage(), e);
        }
    }
}
