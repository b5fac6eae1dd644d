package org.jonaki.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs studies as {@code jonaki plan --json} does. A change is written as for {@code --set}. */
public final class TestStudies {
    private TestStudies() {}

    public static Path example(String name) {
        return Path.of("examples", "studies", name + ".yaml");
    }

    public static Study read(Path file, String... changes) {
        var byPath = new LinkedHashMap<String, String>();
        Stream.of(changes).map(change -> change.split("=", 2)).forEach(parts -> byPath.put(parts[0], parts[1]));
        return Study.read(file, byPath);
    }

    public static JsonNode answer(Path file, String... changes) {
        return read(file, changes).run(done -> {}).json();
    }

    public static JsonNode answer(String example, String... changes) {
        return answer(example(example), changes);
    }

    public static Path write(Path folder, String text) {
        try {
            return Files.writeString(folder.resolve("study.yaml"), "format: 1\nname: Test\n" + text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first row that has these values, given as names and values in turn. */
    public static JsonNode row(JsonNode rows, Object... namesAndValues) {
        return rows.valueStream()
                .filter(row -> IntStream.range(0, namesAndValues.length / 2).allMatch(i -> {
                    JsonNode cell = row.path((String) namesAndValues[2 * i]);
                    Object wanted = namesAndValues[2 * i + 1];
                    return wanted instanceof Number number
                            ? cell.asDouble(Double.NaN) == number.doubleValue()
                            : cell.asText().equals(wanted);
                }))
                .findFirst()
                .orElseThrow();
    }

    /** Each figure is written as "name value", and must agree to the last digit that is written. */
    public static void assertFigures(JsonNode found, String figures) {
        for (String figure : figures.split(", *")) {
            String[] parts = figure.strip().split(" +");
            var expected = new BigDecimal(parts[1]);
            assertThat(found.at("/" + parts[0]).asDouble(Double.NaN))
                    .as(parts[0])
                    .isCloseTo(
                            expected.doubleValue(),
                            within(0.5001 * expected.ulp().doubleValue()));
        }
    }
}
