package org.jonaki.systemtests;

import static java.time.Duration.ofMinutes;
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
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.cli.Run;
import org.jonaki.testing.TestHttp;

/** The demo in a process of its own, with its output and its temporary files in one folder. */
final class DemoProcess implements AutoCloseable {
    static final String TOKEN = "let-me-in";
    static final HttpClient HTTP = HttpClient.newHttpClient();

    private static final Pattern LINK = Pattern.compile("Open +(\\S+)\n");

    private final Process process;
    private final URI link;

    DemoProcess(Path folder, String... options) throws IOException {
        this(Run.command("demo"), folder, options);
    }

    /** Returns once it has printed its link. */
    DemoProcess(List<String> launch, Path folder, String... options) throws IOException {
        var command = new ArrayList<>(launch);

        command.addAll(List.of("--port", "0"));
        command.addAll(List.of(options));
        Path out = folder.resolve("out");
        var builder = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JONAKI_ADMIN_TOKEN", TOKEN);
        builder.environment()
                .put("JDK_JAVA_OPTIONS", "\"-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")) + "\"");
        process = builder.start();
        try {
            link = URI.create(await().atMost(ofMinutes(2))
                    .failFast(() -> !process.isAlive())
                    .until(() -> LINK.matcher(Files.readString(out)), Matcher::find)
                    .group(1));
        } catch (RuntimeException e) {
            close();
            throw new AssertionError(Files.readString(folder.resolve("err")), e);
        }
    }

    /** It signs a browser in. */
    URI link() {
        return link;
    }

    Process process() {
        return process;
    }

    void awaitEveryCpu() {
        await().atMost(ofMinutes(1))
                .until(() -> call("GET", "status", "").path("cpus_online").asInt() == 26
                        && HTTP.send(
                                                TestHttp.request(link.resolve("/health"))
                                                        .build(),
                                                HttpResponse.BodyHandlers.discarding())
                                        .statusCode()
                                == 200);
    }

    /** As an administrator. */
    JsonNode call(String method, String route, String body) throws IOException, InterruptedException {
        HttpRequest request = TestHttp.request(link.resolve("/api/v1/" + route))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", "Bearer " + TOKEN)
                .build();
        return new ObjectMapper()
                .readTree(
                        HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body());
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
