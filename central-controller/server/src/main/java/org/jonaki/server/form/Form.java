package org.jonaki.server.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlField;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jspecify.annotations.Nullable;

/** A JSON object that someone has sent. Whatever it does not understand is a {@link RefusalException} that names the key. */
public final class Form {
    public static final int MOST_BYTES = 64 * 1024;
    public static final Form EMPTY = new Form(JsonNodeFactory.instance.objectNode());

    private static final int DEEPEST = 8;
    private static final int LONGEST_LINE = 200;
    private static final int MOST_ITEMS = 32;
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .build())
            .enable(
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                    DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    private final ObjectNode json;

    private Form(ObjectNode json) {
        this.json = json;
    }

    public static Form read(@Nullable InputStream body) throws IOException {
        return read(body == null ? null : body.readNBytes(MOST_BYTES + 1));
    }

    public static Form read(byte @Nullable [] body) {
        return parse(body == null ? "" : new String(body, UTF_8));
    }

    /** Nothing at all is an empty form. The parser's own message is not passed on, as it may quote a password. */
    public static Form parse(String text) {
        try {
            if ((text.isBlank() ? EMPTY.json : JSON.readTree(text.replaceFirst("^\uFEFF", "")))
                    instanceof ObjectNode object) {
                return new Form(object);
            }
        } catch (JsonProcessingException e) {
            throw RefusalException.malformed(
                    "the body is not valid JSON, has a key twice, or nests more than " + DEEPEST + " deep");
        }
        throw RefusalException.malformed("the body must be a JSON object");
    }

    public Form allow(List<String> keys) {
        json.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) {
                throw RefusalException.malformed(
                        BadInputException.quote(key) + " is not a known key. " + Spelling.hint(key, keys));
            }
        });
        return this;
    }

    public Form allow(String... keys) {
        return allow(List.of(keys));
    }

    /** This one's keys, and the other's where this one is silent. A null takes a key away. */
    public Form over(Form other) {
        return new Form(other.json.deepCopy().setAll(json));
    }

    public Form without(String key) {
        return new Form(json.deepCopy().without(key));
    }

    public boolean has(String key) {
        return json.hasNonNull(key);
    }

    /** Whether the key is there, if only as null. */
    public boolean mentions(String key) {
        return json.has(key);
    }

    public <T> Optional<T> optional(String key, Function<String, T> reader) {
        return has(key) ? Optional.of(reader.apply(key)) : Optional.empty();
    }

    /** Just as it was sent. */
    public String text(String key) {
        if (!json.path(key).isTextual()) {
            throw RefusalException.malformed(key + " must be text");
        }
        return json.path(key).textValue();
    }

    public String line(String key) {
        return lineIn(key, json.path(key));
    }

    /** {@code parser} throws {@link IllegalArgumentException}, whose message follows the key. */
    public <T> T as(String key, Function<String, T> parser) {
        return parsed(key, line(key), parser);
    }

    public Id id(String key) {
        return as(key, Id::new);
    }

    public <T extends Enum<T>> T choice(String key, Class<T> kind) {
        List<T> all = List.of(kind.getEnumConstants());
        List<String> words = all.stream().map(Spelling::word).toList();
        String word = line(key);
        if (!words.contains(word)) {
            throw unknown(key, word, words);
        }
        return all.get(words.indexOf(word));
    }

    public static RefusalException unknown(String key, String word, List<String> known) {
        return RefusalException.malformed(
                key + " is " + BadInputException.quote(word) + ", which is not known. " + Spelling.hint(word, known));
    }

    public boolean flag(String key) {
        if (has(key) && !json.path(key).isBoolean()) {
            throw RefusalException.malformed(key + " must be true or false");
        }
        return json.path(key).booleanValue();
    }

    public double number(String key) {
        if (!json.path(key).isNumber()) {
            throw RefusalException.malformed(key + " must be a number");
        }
        return json.path(key).doubleValue();
    }

    public double number(String key, Range range) {
        if (!range.contains(number(key))) {
            throw RefusalException.malformed(key + " must be " + range.description());
        }
        return number(key);
    }

    public long whole(String key, long least, long most) {
        JsonNode value = json.path(key);
        if (!value.canConvertToExactIntegral()
                || !value.canConvertToLong()
                || value.longValue() < least
                || value.longValue() > most) {
            throw RefusalException.malformed(key + " must be a whole number from " + least + " to " + most);
        }
        return value.longValue();
    }

    public LocalDate date(String key) {
        return dateIn(key, line(key));
    }

    public static LocalDate dateIn(String key, String text) {
        try {
            return LocalDate.parse(text.length() == "2027-01-31".length() ? text : "");
        } catch (DateTimeParseException e) {
            throw RefusalException.malformed(key + " must be a date such as 2027-01-31");
        }
    }

    /** From a path, where text that cannot be an id is only one more that nothing has. */
    public static Id idIn(String text, String ofWhat) {
        try {
            return new Id(text);
        } catch (IllegalArgumentException e) {
            throw RefusalException.notFound("there is no such " + ofWhat);
        }
    }

    public static YearMonth monthIn(String text) {
        if (!text.matches("(19|2\\d)\\d\\d-(0[1-9]|1[0-2])")) {
            throw RefusalException.malformed("the month must be such as 2027-01");
        }
        return YearMonth.parse(text);
    }

    /** {@code least} and {@code most} are written as the sender would write them. */
    public Duration duration(String key, String least, String most) {
        String rule = key + " must be a time from " + least + " to " + most + ", such as 90min";
        try {
            Duration time = YamlField.parseDuration(line(key));
            if (time.compareTo(YamlField.parseDuration(least)) >= 0
                    && time.compareTo(YamlField.parseDuration(most)) <= 0) {
                return time;
            }
        } catch (IllegalArgumentException e) {
            throw RefusalException.malformed(rule);
        }
        throw RefusalException.malformed(rule);
    }

    /** Numbers in it are read as their text. */
    public <T> List<T> list(String key, Function<String, T> parser) {
        if (!json.path(key).isArray() || json.path(key).size() > MOST_ITEMS) {
            throw RefusalException.malformed(
                    json.path(key).isArray() ? key + " has too many items" : key + " must be a list, in [ ]");
        }
        return json.path(key)
                .valueStream()
                .map(item -> parsed(key, item.isNumber() ? item.asText() : lineIn("each of " + key, item), parser))
                .toList();
    }

    public ObjectNode json() {
        return json.deepCopy();
    }

    private static String lineIn(String key, JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            throw RefusalException.malformed(key + " is missing");
        }
        String text = value.isTextual() ? value.textValue().strip() : "";
        if (text.isEmpty() || text.length() > LONGEST_LINE || text.chars().anyMatch(Character::isISOControl)) {
            throw RefusalException.malformed(
                    key + " must be one line of text, of 1 to " + LONGEST_LINE + " characters");
        }
        return text;
    }

    private static <T> T parsed(String key, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw RefusalException.malformed(key + " has " + BadInputException.quote(text) + ", but " + e.getMessage());
        }
    }
}
