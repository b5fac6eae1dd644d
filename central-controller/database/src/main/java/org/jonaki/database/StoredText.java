package org.jonaki.database;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.stream.Stream;
import org.jonaki.protocol.text.CodedText;

/** A coded text as it is stored: one line of JSON with the code first, such as {@code ["alarm.low-fuel","diesel"]}. */
public final class StoredText {
    private static final ObjectMapper JSON = new ObjectMapper();

    private StoredText() {}

    public static String write(CodedText text) {
        return toJson(text).toString();
    }

    /** Also reads the English sentences of format 1. What is damaged is shown as it is. */
    public static CodedText read(String stored) {
        try {
            return stored.startsWith("[\"") ? fromJson(JSON.readTree(stored)) : FormatOneText.parse(stored);
        } catch (JsonProcessingException e) {
            return CodedText.verbatim(stored);
        }
    }

    private static ArrayNode toJson(CodedText text) {
        ArrayNode json = JSON.createArrayNode().add(text.code());
        for (Object arg : text.args()) {
            json.add(arg instanceof CodedText nested ? toJson(nested) : json.textNode(arg.toString()));
        }
        return json;
    }

    private static CodedText fromJson(JsonNode json) {
        Stream<Object> args = json.valueStream().skip(1).map(arg -> arg.isArray() ? fromJson(arg) : arg.asText());
        return new CodedText(json.path(0).asText(), args.toList());
    }
}
