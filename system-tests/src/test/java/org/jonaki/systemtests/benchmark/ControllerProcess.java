package org.jonaki.systemtests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.TlsCredential;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.JoinInvitation;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Mosquitto;
import org.jonaki.testing.TestHttp;

/** The packaged controller in a process of its own, started as its service is, with Mosquitto if that is asked for. */
final class ControllerProcess implements AutoCloseable {
    private static final String TOKEN = "let-me-in";

    private final HttpClient http = HttpClient.newHttpClient();
    private final int httpPort = Loopback.freePort();
    private final int mqttPort = Loopback.freePort();
    private final Path data;
    private final ProcessBuilder command;
    private final Map<Id, TlsCredential> credentials = new HashMap<>();
    private Mosquitto mosquitto;
    private Process controller;

    ControllerProcess(Path folder, String siteFile, boolean withMosquitto, String... options) throws IOException {

        data = Files.createDirectories(folder.resolve("data"));
        enrol(SiteFile.read(Files.writeString(data.resolve("site.yaml"), siteFile)));

        var words = new ArrayList<>(List.of("deploy/bin/jonaki", "controller", "--data", data.toString()));
        words.addAll(List.of("--port", "" + httpPort, "--https-port", "0"));
        words.addAll(
                withMosquitto
                        ? List.of("--broker", "ssl://127.0.0.1:" + mqttPort)
                        : List.of("--mqtt-port", "" + mqttPort));
        words.addAll(List.of(options));
        command = new ProcessBuilder(words)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("controller.log").toFile()));
        command.environment().putAll(Map.of("JONAKI_ADMIN_TOKEN", TOKEN, "RUNTIME_DIRECTORY", folder.toString()));

        startController();
        if (withMosquitto) {
            String shipped = Files.readString(Path.of("deploy/mosquitto/mosquitto.conf"));
            mosquitto = new Mosquitto(folder, mqttPort, shipped.replace("/var/lib/jonaki", data.toString()));
        }
        // Ctrl-C must not leave them running.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    ScriptedVillage startVillage(Duration meterInterval) {
        return new ScriptedVillage(credentials, mqttPort, meterInterval);
    }

    Path data() {
        return data;
    }

    void killController() {
        controller.destroyForcibly().onExit().join();
    }

    void startController() throws IOException {
        controller = command.start();
        await("the controller")
                .atMost(Duration.ofMinutes(2))
                .failFast(() -> !controller.isAlive())
                .until(() -> Loopback.listens(httpPort));
    }

    /** The embedded one goes with its controller. */
    void killBroker() {
        if (mosquitto == null) {
            killController();
        } else {
            mosquitto.kill();
        }
    }

    void startBroker() throws IOException {
        if (mosquitto == null) {
            startController();
        } else {
            mosquitto.startAgain();
        }
    }

    ProcessUsage controller() {
        return new ProcessUsage(controller.toHandle());
    }

    Optional<ProcessUsage> mosquitto() {
        return Optional.ofNullable(mosquitto).map(broker -> new ProcessUsage(broker.process()));
    }

    void setSheddingOrder(String... categories) {
        String body = "{\"why\": \"a benchmark\", \"categories\": [\"" + String.join("\", \"", categories) + "\"]}";
        call("PUT", "/api/v1/shedding-order", body);
    }

    /** The lines of {@code /metrics}, by their names and labels. */
    Map<String, Double> metrics() {
        return call("GET", "/metrics", "")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' '))
                                .replaceAll("microgrid=\"crowd\",?", "")
                                .replace(",}", "}")
                                .replace("{}", ""),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ')))));
    }

    @Override
    public void close() {
        controller.destroy();
        controller.onExit().join();
        Optional.ofNullable(mosquitto).ifPresent(Mosquitto::close);
    }

    private String call(String method, String path, String body) {
        HttpRequest request = TestHttp.request(URI.create("http://127.0.0.1:" + httpPort + path))
                .header("Authorization", "Bearer " + TOKEN)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    /** In this process, since new CPUs may join over HTTPS only twenty a second. */
    private void enrol(Site site) throws IOException {
        var settings = new ControllerSettings(
                site,
                data,
                ControllerSettings.Web.onLoopback(0, 0),
                new ControllerSettings.Embedded(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)),
                Optional.empty(),
                TimeScale.REAL_TIME,
                InstantSource.system(),
                InstantSource.system());
        try (var controller = new CentralController(settings)) {
            EnrolmentServices registry = controller.enrolment();
            for (Cpu cpu : site.cpus()) {
                JoinCode code = registry.joining()
                        .issueCode(JoinInvitation.Options.withoutScan(cpu.id(), false), "benchmark")
                        .code();
                KeyPair keys = Crypto.generateKeyPair();
                EnrolmentGrant grant = registry.joining()
                        .enrol(EnrolmentRequest.of(keys, code.fingerprint(), Optional.of(code.secret())));
                registry.registry()
                        .approve(
                                cpu.id(),
                                JsonNodeFactory.instance.objectNode(),
                                Optional.of(ScriptedCpu.inventory(cpu.id(), cpu.id())),
                                "benchmark");
                credentials.put(cpu.id(), new TlsCredential(keys.getPrivate(), grant.certificate(), grant.authority()));
            }
        }
    }
}
