package org.jonaki.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jonaki.input.Range;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and the printing of a command's result either way. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ResultPrinter {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    boolean isJson() {
        return json;
    }

    /** Prints named facts in the map's order. An empty {@link Optional} is a fact with no value. */
    void print(Map<String, Object> facts) throws JsonProcessingException {
        PrintWriter out = command.commandLine().getOut();
        var plain = new LinkedHashMap<String, @Nullable Object>();
        facts.forEach((name, value) ->
                plain.put(name, value instanceof Optional<?> maybe ? maybe.orElse(null) : value));
        if (json) {
            out.println(new ObjectMapper().writeValueAsString(plain));
        } else {
            int width = plain.keySet().stream().mapToInt(String::length).max().orElse(0);
            plain.forEach((name, value) -> out.println(name + " ".repeat(width - name.length() + 2) + text(value)));
        }
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Range.plain(Math.round(number * 1000) / 1000.0);
        }
        return value == null ? "no value" : value.toString();
    }
}
