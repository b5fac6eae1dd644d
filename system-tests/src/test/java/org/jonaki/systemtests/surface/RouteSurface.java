package org.jonaki.systemtests.surface;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists the routes of an OpenAPI description, with their parameters, statuses and keys. */
final class RouteSurface {
    private static final String FILE = "openapi";

    private final JsonNode description;
    private final SortedSet<String> lines = new TreeSet<>();

    private RouteSurface(JsonNode description) {
        this.description = description;
    }

    static SortedSet<String> of(JsonNode description) {
        var surface = new RouteSurface(description);
        description.required("paths").properties().stream()
                .filter(path -> !path.getKey().startsWith("/api/v1/demo/"))
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(operation -> surface.list(
                                // A caller never sees the name of a path's variable.
                                operation.getKey().toUpperCase(Locale.ROOT) + " "
                                        + path.getKey().replaceAll("\\{\\w+}", "{}"),
                                operation.getValue())));
        return surface.lines;
    }

    private void list(String route, JsonNode operation) {
        lines.add(route);
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = resolve(reference);
            String place = parameter.path("in").asText();
            if (!place.equals("path")) {
                lines.add(route + " " + place + " " + parameter.path("name").asText());
            }
        }
        listKeys(route + " request", operation.path("requestBody"));
        operation.path("responses").properties().forEach(response -> {
            lines.add(route + " " + response.getKey());
            listKeys(route + " " + response.getKey(), response.getValue());
        });
    }

    private void listKeys(String prefix, JsonNode body) {
        for (JsonNode content : resolve(body).path("content")) {
            lines.addAll(SchemaSurface.of(prefix, content.path("schema"), FILE, Map.of(FILE, description)));
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? description.requiredAt(node.get("$ref").asText().substring(1))
                : node;
    }
}
