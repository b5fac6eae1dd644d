package org.jonaki.server;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.jonaki.server.IntervalIntakeTest.batch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.jonaki.protocol.Intervals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntervalApiIT {

    private static final String ROUTE = "/api/v1/cpus/shop/intervals";

    @TempDir
    private Path data;

    @Test
    void storesEachOnceAcrossARestartAndServesThem() throws Exception {
        try (var server = new ControllerFixture(data)) {
            deliver(server, batch("first", 1, 3));
            server.stop();
            server.start();
            deliver(server, batch("first", 3, 4));
            deliver(server, batch("second", 1, 1));

            JsonNode items = get(server, ROUTE).get("items");
            assertThat(items)
                    .extracting(item -> item.get("series").asText() + item.get("number"))
                    .containsExactly("first1", "first2", "first3", "first4", "second1");
            assertThat(items.get(1).toString())
                    .contains(
                            "\"end\":\"1970-01-01T00:30:00Z\"",
                            "\"import_wh\":10,\"export_wh\":20,\"generation_wh\":30,\"use_wh\":40",
                            "[\"glitch\",\"retimed\"]");
            assertThat(get(server, ROUTE + "?after=" + items.get(3).get("id")).get("items"))
                    .hasSize(1);
            assertThat(get(server, ROUTE + "?after=x").get("error").asText()).contains("after must be");
            assertThat(get(server, "/api/v1/cpus/nobody/intervals").get("error").asText())
                    .contains("no such CPU");
            assertThat(server.get(ROUTE).statusCode()).isEqualTo(401);
        }
    }

    private static void deliver(ControllerFixture server, Intervals batch) {
        await().atMost(ofSeconds(30)).until(() -> {
            server.link().send(batch);
            return server.link().receive().contains(batch.receipt());
        });
    }

    private static JsonNode get(ControllerFixture server, String path) throws Exception {
        return new ObjectMapper()
                .readTree(server.get(path, "Authorization", "Bearer " + ControllerFixture.TOKEN)
                        .body());
    }
}
