package org.jonaki.server.request;

import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlField;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;

/** Parses the text of one key, path variable or query parameter, or refuses it. */
public final class RequestValues {
    private RequestValues() {}

    /** {@code parser} throws {@link IllegalArgumentException}, whose message goes into the refusal. */
    static <T> T parse(String key, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw RefusalException.malformed(
                    "api.bad-value", key, BadInputException.quote(text), String.valueOf(e.getMessage()));
        }
    }

    public static <T> List<T> parseEach(String key, List<String> texts, Function<String, T> parser) {
        return texts.stream().map(text -> parse(key, text, parser)).toList();
    }

    public static <T extends Enum<?>> T choice(String key, String word, T[] constants) {
        List<String> words = Stream.of(constants).map(Spelling::word).toList();
        if (!words.contains(word)) {
            throw unknown(key, word, words);
        }
        return constants[words.indexOf(word)];
    }

    public static RefusalException unknown(String key, String word, List<String> known) {
        return RefusalException.malformed(
                "common.unknown-value", key, BadInputException.quote(word), Spelling.hint(word, known));
    }

    public static double inRange(String key, double value, Range range) {
        if (!range.contains(value)) {
            throw RefusalException.malformed("api.out-of-range", key, range.description());
        }
        return value;
    }

    /** The number of a row or a version. {@code refusalCode} says which. */
    public static long serialNumber(String text, String refusalCode) {
        if (!text.matches("\\d{1,18}")) {
            throw RefusalException.malformed(refusalCode);
        }
        return Long.parseLong(text);
    }

    /** Where a page of rows begins, if the newest come first. */
    public static long rowsBefore(Optional<String> id) {
        return id.map(text -> serialNumber(text, "api.bad-before")).orElse(Long.MAX_VALUE);
    }

    public static LocalDate date(String key, String text) {
        try {
            return LocalDate.parse(text.length() == "2027-01-31".length() ? text : "");
        } catch (DateTimeParseException e) {
            throw RefusalException.malformed("api.not-date", key);
        }
    }

    public static YearMonth month(String text) {
        if (!text.matches("(19|2\\d)\\d\\d-(0[1-9]|1[0-2])")) {
            throw RefusalException.malformed("api.not-month");
        }
        return YearMonth.parse(text);
    }

    /** {@code min} and {@code max} are written as a client would write them, such as {@code 7d}. */
    public static Duration duration(String key, String text, String min, String max) {
        try {
            Duration duration = YamlField.parseDuration(text);
            if (duration.compareTo(YamlField.parseDuration(min)) >= 0
                    && duration.compareTo(YamlField.parseDuration(max)) <= 0) {
                return duration;
            }
        } catch (IllegalArgumentException e) {
            // The refusal below says what is expected.
        }
        throw RefusalException.malformed("api.not-duration", key, min, max);
    }

    public static Id cpuId(String text) {
        return pathId(text, "api.no-cpu");
    }

    public static Id accountId(String text) {
        return pathId(text, "api.no-account");
    }

    /** In a path, text that cannot be an id names something that does not exist. */
    private static Id pathId(String text, String refusalCode) {
        try {
            return new Id(text);
        } catch (IllegalArgumentException e) {
            throw RefusalException.notFound(refusalCode);
        }
    }
}
