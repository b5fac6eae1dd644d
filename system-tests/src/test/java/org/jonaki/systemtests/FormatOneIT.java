package org.jonaki.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.cli.Run.jonaki;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.enrolment.Membership;
import org.jonaki.billing.Account;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.Payments;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.server.CentralController;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.history.MetricStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with format 1 must open, whole. The figures are those that the API gave when the folders were made. */
class FormatOneIT {
    private static final Path FIXTURE = Path.of("system-tests/src/test/fixtures/format-1");
    private static final String TOKEN = "d02902ba5615ad4f8a5dfd2db7fc1ce02ac4548ef31ca750";
    private static final Id CPU = new Id("cpu-1");

    @TempDir
    private Path folder;

    @BeforeEach
    void copyTheFixture() throws IOException {
        try (Stream<Path> files = Files.walk(FIXTURE)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(FIXTURE.relativize(file).toString()));
            }
        }
    }

    @Test
    void billingAndHistoryAreAllThere() throws IOException {
        assertThat(jonaki("controller", "verify", "--data", data(), "--json").out())
                .contains("\"passed\":true,\"intervals\":15,", "\"sold_wh\":145");
        try (Database database = Database.open(data());
                Database history = Database.open(data(), DatabaseSchema.HISTORY)) {
            BillingDatabase billing = BillingDatabase.openExisting(database).orElseThrow();

            assertThat(billing.accounts().all())
                    .extracting(Account::name, Account::balanceMinor, Account::paidMinor)
                    .containsExactly(tuple("রিনা বেগম", 19_855L, 70_000L), tuple("Shop", 5_000L, 0L));
            assertThat(billing.terms().tariffs().versions()).containsExactlyInAnyOrderElementsOf(site().tariffs());
            assertThat(new Payments(billing, Instant.now(), "test")
                            .takePayment(CPU, "receipt-1", 70_000, "")
                            .balanceMinor())
                    .isEqualTo(20_000);
            assertThat(new SqliteAuditTrail(database).after(0, 999))
                    .extracting(entry -> entry.event().what().english())
                    .contains("lock-out north");
            assertThat(new MetricStore(history)
                            .between(MetricStore.Resolution.HOUR, Instant.EPOCH, Instant.MAX)
                            .firstEntry()
                            .getValue()
                            .get("load_kw"))
                    .isCloseTo(8, within(0.01));
        }
    }

    @Test
    void usersSignInTheLockOutHoldsAndTheCpuIsStillKnown() throws Exception {
        Membership member = new CredentialStore(agent()).membership().orElseThrow();
        try (CentralController controller = TestControllers.start(site(), data())) {
            EnrolmentServices registry = controller.enrolment();

            assertThat(controller.auth().sessions().signIn("admin", "a fixture password", "here", PeriodicLoop.now()))
                    .isNotEmpty();
            assertThat(controller.auth().tokens().authenticate(TOKEN))
                    .hasValue(new Caller("token:board", UserRole.ADMINISTRATOR));
            assertThat(controller.snapshot().orders().mustBeOpen(new Id("north")))
                    .isTrue();
            assertThat(registry.commissioning().results(CPU)).hasSize(1);
            assertThat(registry.registry().get(CPU).settings().orElseThrow().text())
                    .isEqualTo(new CredentialStore(agent())
                            .settings()
                            .orElseThrow()
                            .text());
            assertThat(registry.joining()
                            .enrol(EnrolmentRequest.of(
                                    member.keys(),
                                    Crypto.fingerprint(member.grant().authority()),
                                    Optional.empty()))
                            .cpu())
                    .isEqualTo(CPU);
        }
    }

    @Test
    void theAgentHasItsSettingsAndItsIntervals() {
        assertThat(new CredentialStore(agent())
                        .settings()
                        .orElseThrow()
                        .parse(agent())
                        .categories())
                .containsExactly(new Id("lighting"));
        assertThat(jonaki("agent", "intervals", "--data", agent())
                        .out()
                        .lines()
                        .skip(1)
                        .mapToLong(row -> Long.parseLong(row.split(",")[3]))
                        .summaryStatistics())
                .extracting(sums -> sums.getCount(), sums -> sums.getSum())
                .containsExactly(16L, 156L);
    }

    private Site site() {
        return SiteFile.read(data().resolve("site.yaml"));
    }

    private Path data() {
        return folder.resolve("controller");
    }

    private Path agent() {
        return folder.resolve("agent");
    }
}
