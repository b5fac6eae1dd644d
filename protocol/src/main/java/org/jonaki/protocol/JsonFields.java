package org.jonaki.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Strict access to a JSON object's fields: a missing or mistyped one is refused by name, never defaulted. */
record JsonFields(JsonNode node) {
    /** The largest whole number that every JSON reader holds exactly. */
    private static final long MAX_SAFE_INTEGER = (1L << 53) - 1;

    static void putIds(ObjectNode json, String name, Set<Id> ids) {
        ArrayNode array = json.putArray(name);
        new TreeSet<>(ids).forEach(id -> array.add(id.text()));
    }

    static String wireName(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    boolean has(String name) {
        return node.hasNonNull(name);
    }

    JsonFields object(String name) {
        return new JsonFields(require(name, JsonNode::isObject, "an object"));
    }

    Optional<JsonFields> optional(String name) {
        return has(name) ? Optional.of(object(name)) : Optional.empty();
    }

    String text(String name) {
        return require(name, JsonNode::isTextual, "a string").textValue();
    }

    Id id(String name) {
        return parseId(name, node.path(name));
    }

    boolean bool(String name) {
        return require(name, JsonNode::isBoolean, "true or false").booleanValue();
    }

    /** Empty for a word of a later version. */
    <T extends Enum<T>> Optional<T> enumValue(String name, Class<T> kind) {
        String text = text(name);
        return Stream.of(kind.getEnumConstants())
                .filter(constant -> wireName(constant).equals(text))
                .findFirst();
    }

    double number(String name) {
        return require(name, value -> value.isNumber() && Double.isFinite(value.doubleValue()), "a number")
                .doubleValue();
    }

    long integer(String name) {
        return require(name, value -> isInteger(value, -MAX_SAFE_INTEGER), "a whole number")
                .longValue();
    }

    long unsigned(String name) {
        return require(name, value -> isInteger(value, 0), "a whole number, 0 or more")
                .longValue();
    }

    <T> List<T> objects(String name, Function<JsonFields, T> reader) {
        return list(name, item -> reader.apply(new JsonFields(item)));
    }

    <T> List<T> list(String name, Function<JsonNode, T> reader) {
        var items = new ArrayList<T>();
        for (JsonNode item : require(name, JsonNode::isArray, "an array")) {
            items.add(reader.apply(item));
        }
        return items;
    }

    Set<Id> ids(String name) {
        return Set.copyOf(list(name, item -> parseId(name, item)));
    }

    private JsonNode require(String name, Predicate<JsonNode> rule, String what) {
        JsonNode value = node.path(name);
        if (!rule.test(value)) {
            throw new IllegalArgumentException(name + " must be " + what);
        }
        return value;
    }

    private static boolean isInteger(JsonNode value, long least) {
        return value.canConvertToExactIntegral()
                && value.doubleValue() >= (double) least
                && value.doubleValue() <= (double) MAX_SAFE_INTEGER;
    }

    private static Id parseId(String name, JsonNode value) {
        try {
            return new Id(value.isTextual() ? value.textValue() : "");
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
