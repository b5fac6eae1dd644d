package org.jonaki.server;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.request.StrictJson;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.TestHttp;

/** A real controller on loopback, with one CPU played by the test. */
final class ControllerFixture implements AutoCloseable {
    static final String TOKEN = "let-me-in";
    static final String SITE_FILE = """
            format: 1
            id: char
            name: "Char <i>Kukri</i>"
            timezone: Asia/Dhaka
            categories: [lighting, heavy]
            sources:
              - {id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 40, max_discharge_kw: 40}
            feeders: [{id: north, length_m: 100}]
            cpus:
              - {id: shop, name: "<script>alert(1)</script>", categories: [lighting, heavy], sources: [battery], breakers: [north]}
            """;
    static final Site SITE = SiteFile.parse(new TextFile("site.yaml", SITE_FILE));

    private static final Id SHOP = new Id("shop");

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    /** How far the machine's clock is ahead. */
    volatile Duration wallClockOffset = Duration.ZERO;

    private final ControllerSettings settings;
    private final EnrolledTestCpu shop;
    private final Link link;
    private final PeriodicLoop cpu = new PeriodicLoop("cpu", ofMillis(100), this::report);
    private volatile double loadW = 1_500;
    private volatile Set<Id> shed = Set.of();
    private volatile UnaryOperator<Report> editor = report -> report;
    private CentralController controller;

    ControllerFixture(Path data) {
        this(data, embedded(Loopback.freePort()));
    }

    ControllerFixture(Path data, ControllerSettings.Broker broker) {
        this(data, broker, usual -> usual);
    }

    ControllerFixture(Path data, ControllerSettings.Broker broker, UnaryOperator<ControllerSettings> change) {
        settings = change.apply(
                settings(data, Loopback.freePort(), broker, () -> Instant.now().plus(wallClockOffset)));
        start();
        try {
            shop = EnrolledTestCpu.enrol(controller, "shop", false);
            controller.enrolment().approve(SHOP, StrictJson.parse("{\"settings\": \"none\"}"), "test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        link = shop.link(controller.broker());
    }

    static ControllerSettings.Broker embedded(int port) {
        return new ControllerSettings.Embedded(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    static ControllerSettings settings(Path data, int httpPort, ControllerSettings.Broker broker, InstantSource wall) {
        return new ControllerSettings(
                SITE,
                data,
                ControllerSettings.Web.onLoopback(httpPort, 0),
                broker,
                Optional.of(TOKEN),
                TimeScale.REAL_TIME,
                InstantSource.fixed(Instant.parse("2026-03-01T13:00:00Z")),
                wall);
    }

    void start() {
        controller = new CentralController(settings);
    }

    void stop() {
        controller.close();
    }

    void startCpu() {
        cpu.start();
        await().until(() ->
                controller.snapshot().cpusOnline() == 1 && controller.snapshot().mode() == CommandMode.IN_COMMAND);
    }

    CentralController controller() {
        return controller;
    }

    EnrolledTestCpu shop() {
        return shop;
    }

    Link link() {
        return link;
    }

    void setLoadW(double watts) {
        loadW = watts;
    }

    void switchOff(String category) {
        shed = Set.of(new Id(category));
    }

    /** Has its CPU tell this of its breakers and its credit, and this voltage at its meter. */
    void reportLocalState(Report.Local local, double volts) {
        editor = usual -> new Report(
                usual.microgrid(),
                usual.cpu(),
                usual.ref(),
                usual.following(),
                usual.meter().with(Quantity.VOLTAGE_V, volts),
                usual.sources(),
                usual.served(),
                usual.shed(),
                local);
    }

    URI address() {
        return controller.address();
    }

    HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        return send("GET", path, "", headers);
    }

    /** As an administrator. */
    HttpResponse<String> call(String method, String route, String body) throws IOException, InterruptedException {
        return send(method, "/api/v1/" + route, body, "Authorization", "Bearer " + TOKEN);
    }

    JsonNode json(String method, String route, String body) throws IOException, InterruptedException {
        HttpResponse<String> answer = call(method, route, body);
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 299);
        return new ObjectMapper().readTree(answer.body());
    }

    HttpResponse<String> send(String method, String path, String body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = TestHttp.request(
                        URI.create("http://" + address().getAuthority() + path))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> postAction(String action) throws IOException, InterruptedException {
        HttpRequest request = TestHttp.request(address().resolve("/api/v1/actions"))
                .header("Authorization", "Bearer " + TOKEN)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(action))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        cpu.close();
        link.close();
        stop();
    }

    private void report(NetworkTime now) {
        Readings meter = Readings.NONE.with(Quantity.POWER_W, loadW);
        Readings battery = meter.with(Quantity.SOC, 0.75).with(Quantity.FREQUENCY_HZ, 49.95);
        link.send(editor.apply(new Report(
                SITE.id(),
                SHOP,
                new Report.Ref(new Id("boot"), now.millis()),
                Optional.empty(),
                meter,
                List.of(new Report.Source(new Id("battery"), SourceState.RUNNING, battery)),
                SITE.categoryIds().stream()
                        .filter(category -> !shed.contains(category))
                        .collect(Collectors.toSet()),
                shed)));
    }
}
