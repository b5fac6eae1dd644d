package org.jonaki.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.util.Map;
import org.jonaki.input.Range;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and the printing of a command's result either way. */
final class ResultPrinter {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    boolean isJson() {
        return json;
    }

    void print(CommandResult facts) throws JsonProcessingException {
        PrintWriter out = command.commandLine().getOut();
        Map<String, @Nullable Object> values = facts.byName();
        if (json) {
            out.println(new ObjectMapper().writeValueAsString(values));
        } else {
            int width = values.keySet().stream().mapToInt(String::length).max().orElse(0);
            values.forEach((name, value) -> out.println(name + " ".repeat(width - name.length() + 2) + text(value)));
        }
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Range.plain(Math.round(number * 1000) / 1000.0);
        }
        return value == null ? "no value" : value.toString();
    }
}
