package org.jonaki.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line, in this process. */
public record Run(int exitCode, String out, String err) {
    public static Run jonaki(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        int exitCode = Jonaki.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new Run(exitCode, out.toString(), err.toString());
    }

    /** The same in a process of its own. */
    public static List<String> command(String... args) {
        String java = ProcessHandle.current().info().command().orElseThrow();
        return Stream.concat(
                        Stream.of(
                                java,
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Jonaki.class.getName()),
                        Stream.of(args))
                .toList();
    }

    public JsonNode json() throws IOException {
        assertThat(exitCode).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }

    public void assertRefused(String... causes) {
        assertThat(err).startsWith("jonaki: ").contains(causes).hasLineCount(1);
        assertThat(out).isEmpty();
        assertThat(exitCode).isEqualTo(2);
    }
}
