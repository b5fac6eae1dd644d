package org.jonaki.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Strict access to a JSON object's fields: a missing or mistyped one is refused by name, never defaulted. */
record Fields(JsonNode node) {
    /** The largest whole number that every JSON reader holds exactly. */
    private static final long LARGEST = (1L << 53) - 1;

    static void putIds(ObjectNode json, String name, Set<Id> ids) {
        ArrayNode array = json.putArray(name);
        ids.stream().sorted().map(Id::text).forEach(array::add);
    }

    boolean has(String name) {
        return node.hasNonNull(name);
    }

    Fields object(String name) {
        return new Fields(require(name, JsonNode::isObject, "an object"));
    }

    String text(String name) {
        return require(name, JsonNode::isTextual, "a string").textValue();
    }

    Id id(String name) {
        return idIn(name, node.path(name));
    }

    boolean flag(String name) {
        return require(name, JsonNode::isBoolean, "true or false").booleanValue();
    }

    long whole(String name) {
        return require(name, value -> isWhole(value, -LARGEST), "a whole number")
                .longValue();
    }

    long count(String name) {
        return require(name, value -> isWhole(value, 0), "a whole number, 0 or more")
                .longValue();
    }

    Stream<Fields> objects(String name) {
        return items(name).map(Fields::new);
    }

    Set<Id> ids(String name) {
        return items(name).map(item -> idIn(name, item)).collect(Collectors.toSet());
    }

    private Stream<JsonNode> items(String name) {
        return StreamSupport.stream(require(name, JsonNode::isArray, "an array").spliterator(), false);
    }

    private JsonNode require(String name, Predicate<JsonNode> rule, String what) {
        if (!rule.test(node.path(name))) {
            throw new IllegalArgumentException(name + " must be " + what);
        }
        return node.path(name);
    }

    private static boolean isWhole(JsonNode value, long least) {
        return value.canConvertToExactIntegral()
                && value.doubleValue() >= (double) least
                && value.doubleValue() <= (double) LARGEST;
    }

    private static Id idIn(String name, JsonNode value) {
        try {
            return new Id(value.isTextual() ? value.textValue() : "");
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
