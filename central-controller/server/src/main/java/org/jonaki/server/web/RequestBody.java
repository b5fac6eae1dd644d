package org.jonaki.server.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Request;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Field;
import org.jonaki.input.Spelling;

/** Reads an operator's request from JSON, and refuses by name whatever it does not understand. */
final class RequestBody {
    private static final List<String> KEYS = List.of("action", "subject", "kw", "for", "by", "why");
    private static final int LONGEST_TEXT = 200;
    private static final Duration LONGEST = Duration.ofDays(31);

    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                    DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    private RequestBody() {}

    /** Throws {@link IllegalArgumentException}, with a message for the sender. */
    static Request read(String body) {
        JsonNode json = object(body);
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            if (!KEYS.contains(field.getKey())) {
                throw new IllegalArgumentException(BadInputException.quote(field.getKey()) + " is not a known key. "
                        + Spelling.hint(field.getKey(), KEYS));
            }
        }
        if (json.hasNonNull("kw") && !json.path("kw").isNumber()) {
            throw new IllegalArgumentException("kw must be a number");
        }
        return new Request(
                action(text(json, "action")),
                json.hasNonNull("subject") ? text(json, "subject") : "",
                json.hasNonNull("kw") ? OptionalDouble.of(json.path("kw").doubleValue()) : OptionalDouble.empty(),
                json.hasNonNull("for") ? Optional.of(length(text(json, "for"))) : Optional.empty(),
                text(json, "by"),
                text(json, "why"));
    }

    private static JsonNode object(String body) {
        try {
            JsonNode json = JSON.readTree(body);
            if (json.isObject()) {
                return json;
            }
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("the body is not valid JSON, or has a key twice", e);
        }
        throw new IllegalArgumentException("the body must be a JSON object with action, by and why");
    }

    private static String text(JsonNode json, String key) {
        String text = json.path(key).isTextual() ? json.path(key).textValue().strip() : "";
        if (text.isEmpty() || text.length() > LONGEST_TEXT || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    key + " must be one line of text, of 1 to " + LONGEST_TEXT + " characters");
        }
        return text;
    }

    private static Action action(String word) {
        List<String> words = Stream.of(Action.values()).map(Spelling::word).toList();
        return Stream.of(Action.values())
                .filter(action -> Spelling.word(action).equals(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("action is " + BadInputException.quote(word)
                        + ", which is not known. " + Spelling.hint(word, words)));
    }

    private static Duration length(String text) {
        String rule = "for must be a time from 1s to 31d, such as 90min";
        try {
            Duration length = Field.parseDuration(text);
            if (length.toSeconds() >= 1 && length.compareTo(LONGEST) <= 0) {
                return length;
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(rule, e);
        }
        throw new IllegalArgumentException(rule);
    }
}
