package org.jonaki.systemtests.surface;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists the keys and words that a JSON Schema allows, by their path in the data and not by how the schema is laid out. */
final class SchemaSurface {
    private final Map<String, JsonNode> files;
    private final SortedSet<String> lines = new TreeSet<>();
    private final Deque<String> openReferences = new ArrayDeque<>();

    private SchemaSurface(Map<String, JsonNode> files) {
        this.files = files;
    }

    /**
     * @param prefix what each line starts with
     * @param file the name of the file that holds the schema
     * @param files by name, all that references may lead to
     */
    static SortedSet<String> of(String prefix, JsonNode schema, String file, Map<String, JsonNode> files) {
        var surface = new SchemaSurface(files);
        surface.list(prefix + " ", schema, file);
        return surface.lines;
    }

    private void list(String path, JsonNode schema, String file) {
        schema.path("properties").properties().stream()
                .filter(key -> key.getValue().asBoolean(true))
                .forEach(key -> {
                    lines.add(path + "." + key.getKey());
                    list(path + "." + key.getKey(), key.getValue(), file);
                });
        schema.path("enum").forEach(word -> lines.add(path + " = " + word.asText()));
        if (schema.has("const")) {
            lines.add(path + " = " + schema.get("const").asText());
        }
        Map.of("items", "[]", "additionalProperties", ".*", "then", "", "else", "")
                .forEach((keyword, step) -> {
                    if (schema.has(keyword)) {
                        list(path + step, schema.get(keyword), file);
                    }
                });
        schema.path("patternProperties").forEach(value -> list(path + ".*", value, file));
        List.of("allOf", "anyOf", "oneOf")
                .forEach(keyword -> schema.path(keyword).forEach(part -> list(path, part, file)));
        if (schema.has("$ref")) {
            follow(path, schema.get("$ref").asText(), file);
        }
    }

    private void follow(String path, String reference, String from) {
        String[] parts = reference.split("#", 2);
        String file = parts[0].isEmpty() ? from : parts[0];
        String pointer = parts.length == 1 ? "" : parts[1];
        if (!openReferences.contains(file + pointer)) {
            openReferences.push(file + pointer);
            list(path, files.get(file).requiredAt(pointer), file);
            openReferences.pop();
        }
    }
}
