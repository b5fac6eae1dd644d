package org.jonaki.agent.profile;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;

/** Reads the numbers and conditions of a profile. Makers' documents give many of their numbers in hex. */
final class ProfileLiterals {
    private static final Pattern HEX = Pattern.compile("0[xX]([0-9A-Fa-f]{1,16})");
    private static final Range ANY = new Range(-1e20, 1e20, "between -1e20 and 1e20");

    private ProfileLiterals() {}

    static double number(YamlField field) {
        Matcher hex = HEX.matcher(field.text());
        return hex.matches() ? RegisterEncoding.unsigned(Long.parseUnsignedLong(hex.group(1), 16)) : field.number(ANY);
    }

    static double number(YamlSection section, String key, double byDefault) {
        return section.optional(key).map(ProfileLiterals::number).orElse(byDefault);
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
    static ValueCondition condition(YamlField field) {
        if (field.isList()) {
            return new ValueCondition.AnyOf(
                    field.items().stream().map(ProfileLiterals::condition).toList());
        }
        if (!field.isSection()) {
            return new ValueCondition.Between(number(field), number(field));
        }
        YamlSection test = field.section().allow("from, to, not, bits");
        if (test.optional("not").isPresent()) {
            return new ValueCondition.Not(condition(test.allow("not").required("not")));
        }
        if (test.optional("bits").isPresent()) {
            return new ValueCondition.Bits((long) number(test.allow("bits").required("bits")));
        }
        return new ValueCondition.Between(
                number(test, "from", Double.NEGATIVE_INFINITY), number(test, "to", Double.POSITIVE_INFINITY));
    }

    /** A mapping from some of these points to conditions. */
    static List<PointCondition> guards(YamlSection section, List<String> points) {
        return section.allow(points).keys().stream()
                .map(point -> new PointCondition(point, condition(section.required(point))))
                .toList();
    }
}
