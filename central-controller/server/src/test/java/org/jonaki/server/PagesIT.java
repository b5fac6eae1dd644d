package org.jonaki.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.Strategy;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.server.auth.UserRole;
import org.jonaki.testing.Loopback;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the console's pages say of a village whose one CPU the test plays, on a clock that the test moves. */
@Order(1)
class PagesIT {
    private static final Id NORTH = new Id("north");

    private final AtomicReference<Instant> time = new AtomicReference<>(Instant.parse("2026-03-01T13:00:00Z"));

    @TempDir
    private Path data;

    @AutoClose
    private ControllerFixture server;

    @Test
    void theBatteryLastsForWhatItHasAboveItsFloor() throws Exception {
        start(site -> site.withStrategy(Strategy.LOAD_FOLLOWING));
        server.setLoadW(9_500);

        // From 75 % down to 20 % of 100 kWh, of which 95 % comes out, from 19:00 in Dhaka.
        await().untilAsserted(() -> assertThat(text("/"))
                .contains(
                        "Battery lasts 5.5 h",
                        "To about Mon 00:30 at this load",
                        "9.5 kW",
                        "49.95 Hz Normal",
                        "All is well"));
        assertThat(text("/plan")).contains("follows a fixed rule");
    }

    @Test
    void anOrderThatNoCpuCarriesOutIsAskedAndThenFailed() throws Exception {
        start(site -> site);

        server.postAction(
                "{\"action\": \"shed\", \"subject\": \"heavy\", \"for\": \"2h\", \"why\": \"<b>a test</b>\"}");
        assertThat(text("/controls")).contains("Asked: one CPU has not confirmed", "&lt;b&gt;a test");
        time.set(time.get().plusSeconds(180));

        await().untilAsserted(() -> assertThat(text("/controls")).contains("Failed: one CPU has not confirmed"));
    }

    @Test
    void aLineWhoseBreakerIsNotSeenIsNeverCalledDead() throws Exception {
        start(site -> site);

        server.postAction("{\"action\": \"lock-out\", \"subject\": \"north\", \"why\": \"a pole\"}");

        assertThat(text("/network"))
                .contains("North May be live", "Failed: it does not answer")
                .doesNotContain("Dead");
    }

    @Test
    void anOpenBreakerDoesNotMakeALineDeadThatACustomerSeesVoltageOn() throws Exception {
        start(site -> site.withCpus(List.of(new Cpu(
                new Id("shop"),
                "Shop",
                Optional.of(NORTH),
                site.categoryIds(),
                List.of(),
                Optional.empty(),
                false,
                List.of(NORTH),
                false))));
        server.reportLocalState(
                new Report.Local(
                        Optional.empty(),
                        Readings.NONE,
                        Set.of(),
                        Set.of(),
                        List.of(new Report.Breaker(NORTH, BreakerState.OPEN, Readings.NONE))),
                230);

        await().untilAsserted(() -> assertThat(text("/network")).contains("Breaker open"));

        assertThat(server.controller().snapshot().isVoltageSeenBehind(NORTH)).isTrue();
        assertThat(text("/network")).doesNotContain("Dead");
    }

    @Test
    void allIsNotWellWithLittleBatteryAndNothingToHelpIt() throws Exception {
        start(site -> site.withStrategy(Strategy.LOAD_FOLLOWING));
        server.setLoadW(20_900);

        await().untilAsserted(() -> assertThat(text("/"))
                .contains("The battery runs out in about 2.5 h")
                .doesNotContain("All is well"));
    }

    @Test
    void aViewerIsNotToldWhoHasNoCredit() throws Exception {
        start(site -> site.withStrategy(Strategy.LOAD_FOLLOWING));
        server.reportLocalState(
                new Report.Local(
                        Optional.empty(), Readings.NONE, Set.of(), Set.of(), List.of(), Set.of(new Id("heavy"))),
                230);
        String viewer = server.controller().auth().tokens().create("viewer", UserRole.VIEWER, "test");

        await().until(() -> text("/cpus").contains("No credit"));

        assertThat(server.get("/cpus", "Authorization", "Bearer " + viewer).body())
                .contains("Part off")
                .doesNotContain("No credit");
        assertThat(text("/")).contains("One customer has only lights");
    }

    @Test
    void addingAPersonNeverOverwritesOneAndARepeatedPaymentSaysSo() throws Exception {
        start(site -> site);
        String person = "{\"new\": true, \"role\": \"viewer\", \"password\": \"a long password\"}";
        server.json("PUT", "people/rina", person);
        assertThat(server.call("PUT", "people/Rina", person).statusCode()).isEqualTo(409);

        for (boolean repeated : List.of(false, true)) {
            assertThat(server.send(
                                    "POST",
                                    "/api/v1/accounts/shop/payments",
                                    "{\"amount_minor\": 5}",
                                    "Authorization",
                                    "Bearer " + ControllerFixture.TOKEN,
                                    "Idempotency-Key",
                                    "a")
                            .headers()
                            .firstValue("Idempotent-Replayed")
                            .isPresent())
                    .isEqualTo(repeated);
        }
    }

    @Test
    void theReportCountsWhoWentWithoutAndKeepsItOverARestart() throws Exception {
        var other = new Cpu(new Id("other"), "Other", Optional.empty(), List.of(new Id("heavy")), List.of());
        start(site -> site.withCpus(List.of(site.cpus().get(0), other)));
        server.switchOff("heavy");
        await().until(() -> text("/cpus").contains("Part off"));

        await().until(() -> text("/cpus/shop").contains("Off for 0 min"));
        time.set(time.get().plusSeconds(600));
        await().until(() -> text("/cpus/shop").contains("Off for 10 min"));
        server.stop();
        server.start();

        // One of two went without, which by Jain's index is half even.
        assertThat(text("/report")).contains("Heavy loads 2 CPUs 5 min 10 min 50%");
    }

    @Test
    void aThousandCpusAreSearchedFilteredAndSentFiftyAtATime() throws Exception {
        start(site -> site.withCpus(Stream.concat(
                        site.cpus().stream(),
                        IntStream.rangeClosed(1, 1_000)
                                .mapToObj(number -> new Cpu(
                                        new Id("h" + number),
                                        "বাড়ি " + number,
                                        Optional.of(new Id("north")),
                                        List.of(new Id("lighting")),
                                        List.of())))
                .toList()));

        assertThat(text("/cpus"))
                .contains("1 of 1,001 online", "h49 ", "1 of 21")
                .doesNotContain("h50 ");
        assertThat(text("/cpus?page=99&show=offline")).contains("20 of 20", "h951 ", "h1000 ");
        assertThat(text("/cpus?feeder=-")).contains("shop").doesNotContain("h1 ");
        assertThat(text("/cpus?q=" + URLEncoder.encode("৯৯৯ বাড়ি", UTF_8)))
                .contains("h999 ")
                .doesNotContain("h99 ");
    }

    @Test
    void theSheddingOrderKeepsItsFirstCategoryAndOutlastsARestart() throws Exception {
        start(site -> SiteFile.parse(new TextFile(
                "site.yaml",
                ControllerFixture.SITE_FILE.replace(
                        "[lighting, heavy]\nsources", "[lighting, fans, heavy]\nsources"))));
        String order = "{\"categories\": [%s], \"why\": \"harvest\"}";

        for (String wrong : List.of(
                "\"heavy\", \"lighting\", \"fans\"", "\"lighting\", \"heavy\"", "\"lighting\", \"heavy\", \"heavy\"")) {
            assertThat(server.call("PUT", "shedding-order", order.formatted(wrong))
                            .statusCode())
                    .isEqualTo(400);
        }
        server.json("PUT", "shedding-order", order.formatted("\"lighting\", \"heavy\", \"fans\""));
        server.stop();
        server.start();

        assertThat(server.controller().snapshot().site().categoryIds())
                .map(Id::text)
                .containsExactly("lighting", "heavy", "fans");
        assertThat(text("/audit")).contains("Set the shedding order: lights, heavy loads, and fans", "harvest");
    }

    @ParameterizedTest
    @CsvSource({
        "/cpus/nobody, There is no such CPU",
        "/report?month=13, The month must be such as",
        "/nowhere, There is no such route"
    })
    void aWrongAddressGivesAPageThatSaysWhy(String path, String why) throws Exception {
        start(site -> site);

        assertThat(text(path)).contains("This cannot be shown", why);
    }

    @Test
    void theConsolesCallsAreAlsoAnsweredInTheReadersLanguage() throws Exception {
        start(site -> site);
        String[] headers = {
            "Authorization", "Bearer " + ControllerFixture.TOKEN, "Accept-Language", "bn", "X-Translate", "yes"
        };

        var refused = server.send("POST", "/api/v1/actions", "{\"action\": \"resume\", \"why\": \"a test\"}", headers);
        var done = server.send(
                "POST",
                "/api/v1/actions",
                "{\"action\": \"shed\", \"subject\": \"heavy\", \"why\": \"a test\"}",
                headers);
        var stranger = server.get("/api/v1/status", "Accept-Language", "bn", "X-Translate", "yes");

        assertThat(refused.body()).contains("there is no emergency stop");
        assertThat(translation(refused)).contains("কোনো জরুরি বন্ধ চলছে না");
        assertThat(translation(done)).contains("হয়েছে।");
        assertThat(translation(stranger).orElseThrow()).startsWith("সাইন ইন করুন");
        assertThat(translation(server.get("/api/v1/status", "Accept-Language", "bn")))
                .isEmpty();
    }

    private static Optional<String> translation(HttpResponse<?> response) {
        return response.headers()
                .firstValue("X-Translation")
                .map(text -> URLDecoder.decode(text, StandardCharsets.UTF_8));
    }

    private void start(UnaryOperator<Site> change) {
        server = new ControllerFixture(
                data,
                ControllerFixture.embedded(Loopback.freePort()),
                usual -> new ControllerSettings(
                        change.apply(usual.site()),
                        usual.dataFolder(),
                        usual.web(),
                        usual.broker(),
                        usual.adminToken(),
                        usual.timeScale(),
                        time::get,
                        usual.wallClock()));
        server.startCpu();
    }

    private String text(String path) throws Exception {
        return server.get(path, "Authorization", "Bearer " + ControllerFixture.TOKEN, "Accept", "text/html")
                .body()
                .replaceAll("<[^>]*>", " ")
                .replaceAll("[\\s\u00a0]+", " ");
    }
}
