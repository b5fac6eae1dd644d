package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.JoinCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnrolmentApiIT {
    private static final String APPROVAL = """
            {"customer": "রিনা'); --", "feeder": "north", "categories": ["heavy", "lighting"], "pins": [5, 6], "pv_kw": 2, "limit_kw": 1.5}""";
    private static final Id BOOT = new Id("boot");

    private final List<Link> links = new ArrayList<>();

    @TempDir
    private Path data;

    @AutoClose
    private ControllerFixture controller;

    @BeforeEach
    void start() {
        controller = new ControllerFixture(data);
        controller.startCpu();
    }

    @AfterEach
    void closeLinks() {
        links.forEach(Link::close);
    }

    @Test
    void aCodeWorksOnceAndNotAfterItsTime() throws Exception {
        JoinCode once = code();
        JoinCode late = code();
        KeyPair keys = Crypto.generateKeyPair();

        assertThat(apply(keys, once).body()).contains("\"cpu\":\"cpu-1\"");
        assertThat(apply(keys, once).body())
                .as("the same box, whose answer was lost")
                .contains("\"cpu\":\"cpu-1\"");
        assertRefused(apply(Crypto.generateKeyPair(), once), "has been used");
        controller.wallClockOffset = Duration.ofMinutes(15);
        assertRefused(apply(Crypto.generateKeyPair(), late), "expired");
        assertRefused(
                apply(
                        Crypto.generateKeyPair(),
                        new JoinCode(once.hosts(), once.port(), once.fingerprint(), "0".repeat(20))),
                "not known");
        assertRefused(
                apply(new KeyPair(keys.getPublic(), Crypto.generateKeyPair().getPrivate()), once), "proof");
        assertThat(controller.json("GET", "register", "").get("items"))
                .extracting(item -> item.get("id").asText())
                .containsExactly("cpu-1", "shop");
    }

    @Test
    void aCodeEndsWhenItIsCancelledOrItsMakerGoes() throws Exception {
        JoinCode cancelled = code();
        controller.call("DELETE", "join-codes", "");
        controller.json("PUT", "people/rina", "{\"role\": \"technician\", \"password\": \"three tall palms\"}");
        JoinCode hers = controller
                .controller()
                .enrolment()
                .joining()
                .issueCode(EnrolledTestCpu.ANY_CPU, "rina")
                .code();
        controller.json("PUT", "people/rina", "{\"role\": \"viewer\"}");

        assertRefused(apply(Crypto.generateKeyPair(), cancelled), "not known");
        assertRefused(apply(Crypto.generateKeyPair(), hers), "not known");
    }

    @Test
    void aCpuThatWaitsGetsNoLeaseSettingsOrReceiptUntilItIsApproved() throws Exception {
        EnrolledTestCpu box = EnrolledTestCpu.enrol(controller.controller(), EnrolledTestCpu.ANY_CPU);
        Link link = announce(box);
        // The shop's receipt comes after the controller has dealt with all that went before.
        link.send(report(box));
        link.send(batch(box));
        await().until(() -> receipted(controller.link(), controller.shop()));
        assertThat(link.receive()).allMatch(Presence.class::isInstance);
        assertThat(controller.json("GET", "cpus/cpu-1/intervals", "").get("items"))
                .isEmpty();
        assertThat(controller.json("GET", "status", "").get("cpus_total").asInt())
                .isOne();

        controller.json("POST", "cpus/cpu-1/approve", APPROVAL);

        assertThat(awaitSettings(link).text()).isEqualTo("""
                # Written by the controller.
                format: 1
                microgrid: "char"
                cpu: "cpu-1"
                voltage_v: 230
                frequency_hz: 50
                meter: {profile: pzem-016, serial: "/dev/x\\"}", baud: 9600, framing: "8N1", unit: 1}
                sources:
                  - {id: "cpu-1-pv", kind: pv, profile: sunspec, tcp: "127.0.0.1:502", unit: 126, rated_kw: 2}
                relays:
                  - {category: "lighting", pin: 6}
                  - {category: "heavy", pin: 5}
                protection: {limit_kw: 1.5}
                """);
        await().until(() -> receipted(link, box));
        link.send(report(box));
        await().until(() -> link.receive().stream().anyMatch(Lease.class::isInstance));
        assertThat(controller.json("GET", "sources", "").findValuesAsText("id")).contains("cpu-1-pv");
    }

    @Test
    void aReplacementKeepsTheCustomerAndTheIntervalsAndVoidsTheOldKey() throws Exception {
        EnrolledTestCpu old = EnrolledTestCpu.enrol(controller.controller(), EnrolledTestCpu.ANY_CPU);
        Link oldLink = announce(old);
        controller.json("POST", "cpus/cpu-1/approve", APPROVAL);
        await().until(() -> receipted(oldLink, old));
        assertThat(controller.call("POST", "join-codes", "{\"cpu\": \"cpu-1\"}").body())
                .contains("make a code with replace");

        EnrolledTestCpu next = EnrolledTestCpu.enrol(controller.controller(), "cpu-1", true);
        await().until(() -> !oldLink.connected());
        assertRefused(renew(old), "has been replaced");
        oldLink.close();
        controller.stop();
        controller.start();
        Link link = announce(next);
        JsonNode member = controller.json("POST", "cpus/cpu-1/approve", "{\"meter_profile\": \"eastron-sdm120\"}");

        assertThat(member.get("customer").asText()).isEqualTo("রিনা'); --");
        assertThat(member.get("feeder").asText()).isEqualTo("north");
        assertThat(awaitSettings(link))
                .satisfies(settings -> assertThat(settings.version()).isEqualTo(2))
                .extracting(Settings::text)
                .asString()
                .contains("eastron-sdm120", "pin: 6");
        assertThat(controller
                        .json("GET", "cpus/cpu-1/settings?version=1", "")
                        .get("text")
                        .asText())
                .contains("pzem-016");
        assertThat(controller.json("GET", "cpus/cpu-1/intervals", "").get("items"))
                .hasSize(1);
    }

    @Test
    void aRetiredCpuLeavesTheSiteAndNeitherItNorARevokedOneRenews() throws Exception {
        EnrolledTestCpu box = EnrolledTestCpu.enrol(controller.controller(), EnrolledTestCpu.ANY_CPU);
        announce(box);
        controller.json("POST", "cpus/cpu-1/approve", APPROVAL);
        assertThat(renew(box).statusCode()).isEqualTo(200);

        controller.json("POST", "cpus/cpu-1/revoke", "");
        assertRefused(renew(box), "revoked");
        assertThat(controller.call("POST", "cpus/cpu-1/approve", "").body()).contains("must join again");
        await().until(() ->
                controller.json("GET", "status", "").get("cpus_total").asInt() == 2);

        controller.json("POST", "cpus/cpu-1/retire", "");
        assertRefused(renew(box), "retired");
        await().until(() ->
                controller.json("GET", "status", "").get("cpus_total").asInt() == 1);
        assertThat(controller.call("POST", "cpus/shop/retire", "").body()).contains("sources or breakers");
        assertThat(controller.json("GET", "audit", "").findValuesAsText("what"))
                .contains("cpu-1 has joined", "revoke cpu-1", "retire cpu-1");
    }

    @Test
    void aWrongApprovalNamesItsCauseAndChangesNothing() throws Exception {
        announce(EnrolledTestCpu.enrol(controller.controller(), EnrolledTestCpu.ANY_CPU));
        String cases = """
                "customer": "রিনা'); --", |  | customer is missing
                "feeder": "north", |  | feeder is missing
                north | nort | Did you mean north?
                heavy | hevy | Did you mean heavy?
                [5, 6] | [5, 5] | 2 different pins
                [5, 6] | [5, 40] | from 0 to 27
                "pv_kw": 2, |  | found a solar inverter
                limit_kw | limit_w | Did you mean limit_kw?
                """;

        for (String[] wrong : cases.lines().map(line -> line.split(" \\| ")).toList()) {
            HttpResponse<String> answer =
                    controller.call("POST", "cpus/cpu-1/approve", APPROVAL.replace(wrong[0], wrong[1]));
            assertThat(answer.statusCode()).as(answer.body()).isEqualTo(400);
            assertThat(answer.body()).contains(wrong[2]);
        }
        assertThat(controller.json("GET", "cpus/cpu-1", "").get("state").asText())
                .isEqualTo("waiting");
    }

    @Test
    void settingsThatAPersonWroteAreNotWrittenOverUnasked() throws Exception {
        assertThat(controller
                        .json("POST", "cpus/shop/approve", "{\"customer\": \"Co-op\"}")
                        .at("/settings/version")
                        .asInt())
                .isOne();
        assertThat(controller
                        .call("POST", "cpus/shop/approve", "{\"limit_kw\": 2}")
                        .body())
                .contains("written in full");
    }

    @Test
    void aLostAuthorityIsNotQuietlyMadeAnew() throws IOException {
        controller.stop();
        Files.delete(data.resolve("tls/authority.pem"));

        assertThatThrownBy(controller::start).hasMessageContaining("from a backup");
    }

    private Link announce(EnrolledTestCpu box) {
        Link link = box.link(controller.controller().broker());
        links.add(link);
        var inventory = new Inventory(
                ControllerFixture.SITE.id(),
                box.id(),
                BOOT,
                List.of(
                        new Inventory.Device(
                                new Id("meter"),
                                new Id("pzem-016"),
                                new Inventory.Serial("/dev/x\"}", 9_600, "8N1"),
                                1,
                                "230 V"),
                        new Inventory.Device(
                                new Id("pv"),
                                new Id("sunspec"),
                                new Inventory.Tcp("127.0.0.1:502", false),
                                126,
                                "0 W")),
                Optional.empty(),
                Optional.empty());
        await().atMost(Duration.ofSeconds(30)).until(() -> {
            link.send(inventory);
            return controller
                    .json("GET", "cpus/" + box.id(), "")
                    .get("connected")
                    .asBoolean();
        });
        return link;
    }

    private static Settings awaitSettings(Link link) {
        return (Settings) await().atMost(Duration.ofSeconds(30))
                .until(
                        () -> link.receive().stream()
                                .filter(Settings.class::isInstance)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static boolean receipted(Link link, EnrolledTestCpu box) {
        link.send(batch(box));
        return link.receive().contains(batch(box).receipt());
    }

    private static Intervals batch(EnrolledTestCpu box) {
        return new Intervals(
                ControllerFixture.SITE.id(),
                box.id(),
                BOOT,
                List.of(new Interval(
                        1, Instant.EPOCH, Duration.ofMinutes(15), new Interval.Energy(1, 0, 0, 1), Set.of())));
    }

    private static Report report(EnrolledTestCpu box) {
        return new Report(
                ControllerFixture.SITE.id(),
                box.id(),
                new Report.Ref(BOOT, 1),
                Optional.empty(),
                Readings.NONE,
                List.of(),
                Set.of(),
                Set.of());
    }

    private JoinCode code() throws Exception {
        return JoinCode.parse(
                controller.json("POST", "join-codes", "").get("code").asText());
    }

    private HttpResponse<String> apply(KeyPair keys, JoinCode code) throws Exception {
        return post(EnrolmentRequest.of(keys, code.fingerprint(), Optional.of(code.secret())));
    }

    private HttpResponse<String> renew(EnrolledTestCpu box) throws Exception {
        return post(
                EnrolmentRequest.of(box.keys(), Crypto.fingerprint(box.grant().authority()), Optional.empty()));
    }

    private HttpResponse<String> post(EnrolmentRequest application) throws Exception {
        return controller.send("POST", "/api/v1/enrolments", application.json(), "Content-Type", "application/json");
    }

    private static void assertRefused(HttpResponse<String> answer, String cause) {
        assertThat(answer.statusCode()).isEqualTo(403);
        assertThat(answer.body()).contains(cause);
    }
}
