package org.jonaki.systemtests;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.jonaki.cli.Run.jonaki;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.AgentRunner;
import org.jonaki.agent.AgentSupervisor;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.pins.Pi4jPins;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.cli.Run;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.PinnedTrust;
import org.jonaki.server.CentralController;
import org.jonaki.simulator.rig.InMemoryAgentStorage;
import org.jonaki.testing.Loopback;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How a CPU gets in, and back in. A join that worked would go on to serve for ever, hence the time limit. */
@Timeout(120)
class EnrolmentIT {
    private static final Id PLANT = new Id("plant");
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: char
            timezone: UTC
            sources: [{id: battery, kind: battery, capacity_kwh: 9, max_charge_kw: 9, max_discharge_kw: 9}]
            cpus: [{id: plant, sources: [battery]}]
            """));

    private final int httpsPort = Loopback.freePort();
    private final int mqttPort = Loopback.freePort();
    private final List<AutoCloseable> running = new ArrayList<>();

    @TempDir
    private Path folder;

    private CentralController controller;

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable one : running) {
            one.close();
        }
        controller.close();
    }

    @Test
    void aControllerWithAnotherFingerprintIsNotToldTheSecret() throws Exception {
        start("127.0.0.1", List.of(), Duration.ZERO);
        JoinCode code = TestControllers.code(controller, "plant");

        Run run = jonaki("agent", "join", code.text().replace(code.fingerprint(), "0".repeat(32)), "--data", data());

        assertThat(run.exitCode()).isOne();
        assertThat(run.err())
                .contains("not the controller that was meant", "fingerprint")
                .doesNotContain(code.secret());
        assertThat(controller.enrolment().registry().snapshot().cpus()).isEmpty();
        assertThat(enrolment().join(code).grant().cpu())
                .as("the code is still unused")
                .isEqualTo(PLANT);
        jonaki("agent", "join", code.text(), "--data", folder.resolve("second")).assertRefused("has been used");
    }

    @Test
    void aCpuOfTheSameSiteCannotPassForItsController() throws Exception {
        start("127.0.0.1", List.of(), Duration.ZERO);
        EnrolmentGrant grant =
                enrolment().join(TestControllers.code(controller, "plant")).grant();

        assertThatThrownBy(() -> PinnedTrust.of(grant.authority())
                        .checkServerTrusted(new X509Certificate[] {grant.certificate(), grant.authority()}, "EC"))
                .hasMessageContaining("not a server's");
        assertThatCode(() -> grant.certificate().checkValidity(new Date(0)))
                .as("to a clock at 1970")
                .doesNotThrowAnyException();
    }

    @Test
    void aCodeOnTheSdCardIsUsedOnceAsNotepadSavesIt() throws Exception {
        start("127.0.0.1", List.of(), Duration.ZERO);
        Path card = Files.writeString(
                folder.resolve("jonaki-join.txt"),
                "\uFEFF# the power house\r\n"
                        + TestControllers.code(controller, "plant").text() + "\r\n",
                StandardCharsets.UTF_16LE);

        run(new AgentEnrolment(new CredentialStore(Files.createDirectories(data())), List.of(card)));

        awaitConnected();
        var afterABoot = new AgentEnrolment(new CredentialStore(data()), List.of(card));
        afterABoot.joinOrRenew(true, PeriodicLoop.now());
        assertThat(afterABoot.isNewlyJoined()).isFalse();
        assertThat(new CredentialStore(data()).read(CredentialStore.NoteFile.JOIN_OUTCOME))
                .hasValue("joined as plant of char");
    }

    @Test
    void aBoxThatIsInServiceDoesNotJoinAsAnother() throws Exception {
        start("127.0.0.1", List.of(), Duration.ZERO);
        TestControllers.install(controller, "plant", data(), "none");

        jonaki("agent", "join", TestControllers.code(controller, "shop").text(), "--data", data())
                .assertRefused("in service as plant");
    }

    @Test
    void aRunningAgentIsHandedTheCode() throws Exception {
        start("127.0.0.1", List.of(), Duration.ZERO);
        running.add(AgentFolder.open(data(), MeteringSettings.DEFAULTS).orElseThrow());
        run(enrolment());

        assertThat(jonaki(
                                "agent",
                                "join",
                                TestControllers.code(controller, "plant").text(),
                                "--data",
                                data())
                        .out())
                .contains("joined as plant of char");
        awaitConnected();
    }

    @Test
    void aCpuThatWasOffUntilItsCertificateRanOutGetsBackIn() throws Exception {
        start("127.0.0.1", List.of(), Duration.ofDays(-900));
        X509Certificate old = enrolment()
                .join(TestControllers.code(controller, "plant"))
                .grant()
                .certificate();
        assertThat(old.getNotAfter()).isInThePast();
        start("127.0.0.1", List.of(), Duration.ZERO);

        run(enrolment());

        awaitConnected();
        assertThat(new CredentialStore(data())
                        .membership()
                        .orElseThrow()
                        .grant()
                        .certificate()
                        .getNotAfter())
                .isInTheFuture();
    }

    /** The controller's certificate is then not yet valid by the CPU's clock, just as it is to a Pi that wakes in 1970. */
    @Test
    void aCpuWhoseClockIsDecadesBehindJoinsAndConnects() throws Exception {
        start("127.0.0.1", List.of(), Duration.ofDays(56 * 365));
        enrolment().join(TestControllers.code(controller, "plant"));

        run(enrolment());

        awaitConnected();
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere loopback has only one address")
    void aCpuFollowsItsControllerToAnAddressThatWasAnnouncedOrThatItIsTold() throws Exception {
        start("127.0.0.1", List.of("127.0.0.2"), Duration.ZERO);
        enrolment().join(TestControllers.code(controller, "plant"));
        start("127.0.0.2", List.of(), Duration.ZERO);

        run(enrolment());
        awaitConnected();

        start("127.0.0.3", List.of(), Duration.ZERO);
        assertThat(jonaki("agent", "move", "127.0.0.3", "--data", data()).exitCode())
                .isZero();
        awaitConnected();
    }

    private void start(String address, List<String> announced, Duration ahead) {
        if (controller != null) {
            controller.close();
        }
        controller = TestControllers.start(
                SITE,
                folder.resolve("controller"),
                address,
                httpsPort,
                mqttPort,
                announced,
                InstantSource.offset(InstantSource.system(), ahead));
    }

    private void run(AgentEnrolment enrolment) {
        var runner =
                new AgentRunner(Pi4jPins::mocked, config -> new InMemoryAgentStorage(PLANT), InstantSource.system());
        running.add(0, AgentSupervisor.start(enrolment, runner, (lines, enough) -> List.of(), Optional.empty()));
    }

    private void awaitConnected() {
        await().atMost(ofSeconds(60))
                .ignoreException(RefusalException.class)
                .until(() -> controller.enrolment().inventoryOf(PLANT).isPresent());
    }

    private AgentEnrolment enrolment() throws IOException {
        return new AgentEnrolment(new CredentialStore(Files.createDirectories(data())), List.of());
    }

    private Path data() {
        return folder.resolve("agent");
    }
}
