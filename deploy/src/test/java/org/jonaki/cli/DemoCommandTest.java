package org.jonaki.cli;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo in a process of its own, as a user runs it. */
class DemoCommandTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Pattern ADDRESS = Pattern.compile("Open +(\\S+)\n");

    @TempDir
    private Path folder;

    private Process demo;

    @AfterEach
    void endTheDemo() {
        if (demo != null) {
            demo.destroyForcibly();
        }
    }

    @Test
    void bringsEveryCpuOnlineFollowsAMeasuredLoadAndStopsCleanly() throws Exception {
        Path series = Needs.shared("data/el-espino-2016.csv");
        List<String> rows = Files.readAllLines(series);

        URI address = start("--series", series.toString(), "--speed", "300", "--port", "0");

        // The demo's time zone is six hours ahead of UTC.
        Instant firstRow = Instant.parse("2015-12-31T18:00:00Z");
        var hoursFollowed = new HashSet<Long>();
        await().atMost(ofMinutes(3)).until(() -> {
            JsonNode status = status(address);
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

        plugsInAPracticeCpu(address);

        demo.destroy();
        assertThat(demo.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(folder.resolve("err")).content().doesNotContain("ERROR", "Exception");
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    private void plugsInAPracticeCpu(URI link) throws Exception {
        HttpResponse<String> entered =
                HTTP.send(HttpRequest.newBuilder(link).build(), HttpResponse.BodyHandlers.ofString());
        String cookie = entered.headers().firstValue("Set-Cookie").orElseThrow().split(";")[0];
        assertThat(HTTP.send(
                                HttpRequest.newBuilder(link.resolve("cpus"))
                                        .header("Cookie", cookie)
                                        .build(),
                                HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains("practice CPU");

        String code = call(link, "POST", "join-codes", "").get("code").asText();
        call(link, "POST", "demo/cpus", "{\"code\": \"" + code + "\"}");
        await().atMost(ofMinutes(1))
                .until(() -> call(link, "GET", "cpus/cpu-1", "").path("devices").size() == 1);
        call(link, "POST", "cpus/cpu-1/approve", "{\"customer\": \"Rina\", \"categories\": [\"lighting\"]}");

        await().atMost(ofMinutes(1))
                .until(() ->
                        call(link, "GET", "cpus", "").at("/items/26/load_kw").asDouble() > 0);
        assertThat(folder.resolve("err"))
                .content()
                .doesNotContain(JoinCode.parse(code).secret(), link.getQuery(), cookie, "let-me-in");
    }

    private URI start(String... options) throws IOException {
        var command = new ArrayList<>(Run.command("demo"));
        command.add(1, "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
        command.addAll(List.of(options));
        Path out = folder.resolve("out");
        var builder = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JONAKI_ADMIN_TOKEN", "let-me-in");
        demo = builder.start();
        return URI.create(await().atMost(ofMinutes(2))
                .until(() -> ADDRESS.matcher(Files.readString(out)), Matcher::find)
                .group(1));
    }

    private static JsonNode status(URI address) throws IOException, InterruptedException {
        return call(address, "GET", "status", "");
    }

    private static JsonNode call(URI address, String method, String route, String body)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(address.resolve("api/v1/" + route))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", "Bearer let-me-in")
                .build();
        return new ObjectMapper()
                .readTree(
                        HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body());
    }
}
