package org.jonaki.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.cli.Run.jonaki;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckCommandTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> sites = Files.list(Path.of("examples/sites"));
                Stream<Path> agents = Files.list(Path.of("examples/agents"))) {
            return Stream.concat(sites, agents).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsValid(Path example) throws IOException {
        assertThat(jonaki("check", example, "--json").json().get("kind").asText() + "s")
                .isEqualTo(example.getParent().getFileName().toString());
    }

    @Test
    void addsUpASitesSources() throws IOException {
        JsonNode site = jonaki("check", "examples/sites/demo.yaml", "--json").json();

        assertThat(site.get("pv_kw").asDouble()).isEqualTo(60);
        assertThat(site.get("cpus").asInt()).isEqualTo(26);
    }
}
