package org.jonaki.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Debian's InfluxDB on loopback, which a test can stop and start again. It reports to nobody. */
public final class InfluxDb implements AutoCloseable {
    private final int port = Loopback.freePort();
    private final ProcessBuilder command;
    private Process process;

    public InfluxDb(Path folder) throws IOException {
        Path config =
                Files.writeString(folder.resolve("influxdb.conf"), """
                reporting-disabled = true
                reporting-enabled = false
                bind-address = "127.0.0.1:%2$s"
                [meta]
                dir = "%1$s/meta"
                [data]
                dir = "%1$s/data"
                wal-dir = "%1$s/wal"
                [monitor]
                store-enabled = false
                [http]
                bind-address = "127.0.0.1:%3$s"
                """.formatted(folder, Loopback.freePort(), port));
        command = new ProcessBuilder(Needs.program("influxd").toString(), "-config", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("influxdb.log").toFile());
        process = launch();
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + port);
    }

    /** The answer, as JSON, from the database {@code jonaki}. */
    public String ask(String query) throws IOException, InterruptedException {
        HttpRequest request = TestHttp.request(url().resolve("/query?db=jonaki&q=" + URLEncoder.encode(query, UTF_8)))
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }

    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    public void startAgain() throws IOException {
        process = launch();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private Process launch() throws IOException {
        Process started = command.start();
        await("InfluxDB to listen").atMost(Duration.ofSeconds(60)).until(() -> Loopback.listens(port));
        return started;
    }
}
