package org.jonaki.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.server.enrolment.DemoControls;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the generator gets wrong unless a controller tells it otherwise. */
class OpenApiDescriptionTest {
    private String yaml;

    @BeforeEach
    void read() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/META-INF/swagger/openapi.yml")) {
            yaml = new String(file.readAllBytes(), UTF_8);
        }
    }

    @Test
    void onlyThePublicRoutesLackSecurityAndEveryRouteHasASummary() {
        YamlSection paths = YamlSection.parse(new TextFile("openapi.yml", yaml)).section("paths");
        var open = new ArrayList<String>();
        for (String path : paths.keys()) {
            for (String method : paths.section(path).keys()) {
                var keys = paths.section(path).section(method).keys();
                assertThat(keys).as(method + " " + path).contains("summary");
                if (!keys.contains("security")) {
                    open.add(method + " " + path);
                }
            }
        }

        assertThat(open)
                .containsExactlyInAnyOrder(
                        "get /health", "get /authority.crt", "post /api/v1/session", "post /api/v1/enrolments");
    }

    @Test
    void wordsAreSpeltAsTheApiTakesThemAndNoQueryParameterIsRequired() {
        assertThat(yaml)
                .doesNotContainPattern("(?m)^ +- [A-Z_]+$")
                .doesNotContainPattern("in: query\n( +description: .*\n)? +required: true")
                .contains(Stream.of(DemoControls.Disturbance.values())
                        .map(word -> "- " + Spelling.word(word))
                        .toList());
    }
}
