package org.jonaki.agent.profile;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;

/** Reads the numbers and conditions of a profile. Makers' documents give many of their numbers in hex. */
final class Literals {
    private static final Pattern HEX = Pattern.compile("0[xX]([0-9A-Fa-f]{1,16})");
    private static final Range ANY = new Range(-1e20, 1e20, "between -1e20 and 1e20");

    private Literals() {}

    static double number(Field field) {
        Matcher hex = HEX.matcher(field.text());
        return hex.matches() ? Encoding.unsigned(Long.parseUnsignedLong(hex.group(1), 16)) : field.number(ANY);
    }

    static double number(Section section, String key, double byDefault) {
        return section.optional(key).map(Literals::number).orElse(byDefault);
    }

    static int address(String text) {
        Matcher hex = HEX.matcher(text);
        long address = text.matches("\\d{1,5}") ? Long.parseLong(text) : -1;
        address = hex.matches() ? Long.parseUnsignedLong(hex.group(1), 16) : address;
        if (address < 0 || address > 0xFFFF) {
            throw new IllegalArgumentException(
                    "an address is from 0 to 65535, or 0x0000 to 0xFFFF, as it goes on the wire");
        }
        return (int) address;
    }

    /** A number, a list of conditions, or one of {@code from} and {@code to}, {@code not} and {@code bits}. */
    static Condition condition(Field field) {
        if (field.isList()) {
            return new Condition.AnyOf(
                    field.items().stream().map(Literals::condition).toList());
        }
        if (!field.isSection()) {
            return new Condition.Between(number(field), number(field));
        }
        Section test = field.section().allow("from", "to", "not", "bits");
        if (test.optional("not").isPresent()) {
            return new Condition.Not(condition(test.allow("not").required("not")));
        }
        if (test.optional("bits").isPresent()) {
            return new Condition.Bits((long) number(test.allow("bits").required("bits")));
        }
        return new Condition.Between(
                number(test, "from", Double.NEGATIVE_INFINITY), number(test, "to", Double.POSITIVE_INFINITY));
    }

    /** A mapping from some of these points to conditions. */
    static List<Guard> guards(Section section, List<String> points) {
        return section.allow(points.toArray(String[]::new)).keys().stream()
                .map(point -> new Guard(point, condition(section.required(point))))
                .toList();
    }
}
