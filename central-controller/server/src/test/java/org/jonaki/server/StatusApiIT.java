package org.jonaki.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatusApiIT {
    @AutoClose
    private ControllerFixture server;

    @BeforeEach
    void start(@TempDir Path data) {
        server = new ControllerFixture(data);
    }

    @Test
    void theStatusHasNoFiguresUntilACpuGivesThem() throws Exception {
        assertThat(status().get("load_kw").isNull()).isTrue();
        assertThat(status().get("cpus_online").asInt()).isZero();

        server.startCpu();

        JsonNode status = status();
        assertThat(status.get("load_kw").asDouble()).isEqualTo(1.5);
        assertThat(status.get("generation_kw").asDouble()).isEqualTo(1.5);
        assertThat(status.get("frequency_hz").asDouble()).isEqualTo(49.95);
        assertThat(status.get("battery_soc").asDouble()).isEqualTo(0.75);
        assertThat(status.get("cpus_online").asInt()).isOne();
        assertThat(status.get("cpus_total").asInt()).isOne();
        assertThat(server.get("/health").statusCode()).isEqualTo(200);
    }

    @Test
    void theApiWantsTheTokenHoweverItsPathIsWritten() throws Exception {
        assertThat(server.get("/api/v1/status").statusCode()).isEqualTo(401);
        assertThat(server.get("/api/v1/status", "Authorization", "Bearer wrong").statusCode())
                .isEqualTo(401);
        assertThat(server.get("/api/v1/status", "Authorization", ControllerFixture.TOKEN)
                        .statusCode())
                .isEqualTo(401);
        for (String path : List.of("/api/v1/status/", "//api/v1/status", "/%61pi/v1/status", "/x/../api/v1/status")) {
            assertThat(server.get(path).body()).as(path).doesNotContain("cpus_total");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/plan", "/plan/", "/plan/chart"})
    void thePageIsNotServedToAStranger(String path) throws IOException {
        try (var socket =
                new Socket(InetAddress.getLoopbackAddress(), server.address().getPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.0\r\nHost: elsewhere.invalid\r\n\r\n").getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .containsPattern("^HTTP/1.. (303|401) ")
                    .doesNotContain("Kukri");
        }
    }

    private JsonNode status() throws Exception {
        return new ObjectMapper()
                .readTree(server.get("/api/v1/status", "Authorization", "Bearer " + ControllerFixture.TOKEN)
                        .body());
    }
}
