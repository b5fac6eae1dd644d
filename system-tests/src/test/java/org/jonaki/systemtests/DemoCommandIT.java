package org.jonaki.systemtests;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.jonaki.cli.Run.jonaki;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Needs;
import org.jonaki.testing.TestHttp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo in a process of its own, as a user runs it. */
class DemoCommandIT {

    @TempDir
    private Path folder;

    @AutoClose
    private DemoProcess demo;

    @Test
    void aTakenPortIsNamedWithTheOptionThatMovesIt() throws IOException {
        try (ServerSocket taken = Loopback.occupy()) {
            int port = taken.getLocalPort();

            jonaki("demo", "--port", port).assertRefused("HTTP", "port " + port, "--port");
            jonaki("demo", "--port", 0, "--mqtt-port", port).assertRefused("MQTT", "port " + port, "--mqtt-port");
        }
    }

    @Test
    void bringsEveryCpuOnlineFollowsAMeasuredLoadAndStopsCleanly() throws Exception {
        Path series = Needs.shared("data/el-espino-2016.csv");
        List<String> rows = Files.readAllLines(series);

        demo = new DemoProcess(folder, "--series", series.toString(), "--speed", "300");

        // The demo's time zone is six hours ahead of UTC.
        Instant firstRow = Instant.parse("2015-12-31T18:00:00Z");
        var hoursFollowed = new HashSet<Long>();
        await().atMost(ofMinutes(3)).until(() -> {
            JsonNode status = demo.call("GET", "status", "");
            long hour = Duration.between(
                            firstRow, Instant.parse(status.path("time").asText(firstRow.toString())))
                    .toHours();
            double measuredKw = Double.parseDouble(rows.get(1 + (int) hour).split(",")[1]);
            if (status.path("cpus_online").asInt() == 26
                    && Math.abs(status.path("load_kw").asDouble() / measuredKw - 1) < 0.02) {
                hoursFollowed.add(hour);
            }
            return hoursFollowed.size() == 3;
        });

        plugsInAPracticeCpu();

        demo.process().destroy();
        assertThat(demo.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(folder.resolve("err")).content().doesNotContain("ERROR", "Exception");
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    private void plugsInAPracticeCpu() throws Exception {
        String cookie = DemoProcess.HTTP
                .send(TestHttp.request(demo.link()).build(), HttpResponse.BodyHandlers.ofString())
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";")[0];
        String code = demo.call("POST", "join-codes", "").get("code").asText();
        demo.call("POST", "demo/cpus", "{\"code\": \"" + code + "\"}");
        await().atMost(ofMinutes(1))
                .until(() -> demo.call("GET", "cpus/cpu-1", "").path("devices").size() == 1);
        demo.call(
                "POST",
                "cpus/cpu-1/approve",
                "{\"customer\": \"Rina\", \"feeder\": \"north\", \"categories\": [\"lighting\"]}");
        await().atMost(ofMinutes(1))
                .until(() ->
                        demo.call("GET", "cpus", "").at("/items/26/load_kw").asDouble() > 0);
        assertThat(folder.resolve("err"))
                .content()
                .doesNotContain(JoinCode.parse(code).secret(), demo.link().getQuery(), cookie, DemoProcess.TOKEN);
    }
}
