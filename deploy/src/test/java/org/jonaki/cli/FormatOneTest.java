package org.jonaki.cli;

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
import org.jonaki.agent.enrolment.Membership;
import org.jonaki.agent.enrolment.Papers;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.trust.Application;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.server.CentralController;
import org.jonaki.server.books.Account;
import org.jonaki.server.books.Books;
import org.jonaki.server.books.Till;
import org.jonaki.server.form.Form;
import org.jonaki.server.history.Means;
import org.jonaki.server.people.Caller;
import org.jonaki.server.people.Role;
import org.jonaki.server.register.Registry;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.store.Format;
import org.jonaki.server.store.Sql;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with format 1 must open, whole. The figures are those that the API gave when the folders were made. */
class FormatOneTest {
    private static final Path FIXTURE = Path.of("deploy/src/test/fixtures/format-1");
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
    void theBooksAndTheHistoryAreAllThere() throws IOException {
        assertThat(jonaki("controller", "verify", "--data", data(), "--json").out())
                .contains("\"passed\":true,\"intervals\":15,", "\"sold_wh\":145");
        try (Sql sql = Sql.open(data());
                Sql history = Sql.open(data(), Format.HISTORY)) {
            Books books = Books.in(sql).orElseThrow();

            assertThat(books.accounts().all())
                    .extracting(Account::name, Account::balanceMinor, Account::paidMinor)
                    .containsExactly(tuple("রিনা বেগম", 19_855L, 70_000L), tuple("Shop", 5_000L, 0L));
            assertThat(books.terms().tariffs().versions()).containsExactlyInAnyOrderElementsOf(site().tariffs());
            assertThat(new Till(books, Instant.now(), "test")
                            .takePayment(CPU, "receipt-1", Form.parse("{\"amount_minor\": 70000}"))
                            .balanceMinor())
                    .isEqualTo(20_000);
            assertThat(new AuditLog(sql).after(0, 999))
                    .extracting(entry -> entry.deed().what())
                    .contains("lock-out north");
            assertThat(new Means(history)
                            .between(Means.Step.HOUR, Instant.EPOCH, Instant.MAX)
                            .firstEntry()
                            .getValue()
                            .get("load_kw"))
                    .isCloseTo(8, within(0.01));
        }
    }

    @Test
    void peopleGetInTheLockOutHoldsAndTheCpuIsStillKnown() throws Exception {
        Membership member = new Papers(agent()).membership().orElseThrow();
        try (CentralController controller = Controllers.start(site(), data())) {
            Registry registry = controller.registry();

            assertThat(controller.staff().sessions().signIn("admin", "a fixture password", "here", Loop.now()))
                    .isNotEmpty();
            assertThat(controller.staff().tokens().holderOf(TOKEN))
                    .hasValue(new Caller("token:board", Role.ADMINISTRATOR));
            assertThat(controller.status().directives().forbids(new Id("north")))
                    .isTrue();
            assertThat(registry.commissioner().results(CPU)).hasSize(1);
            assertThat(registry.register().member(CPU).settings().orElseThrow().text())
                    .isEqualTo(new Papers(agent()).settings().orElseThrow().text());
            assertThat(registry.admissions()
                            .answer(Application.of(
                                    member.keys(),
                                    Keys.fingerprint(member.grant().authority()),
                                    Optional.empty()))
                            .cpu())
                    .isEqualTo(CPU);
        }
    }

    @Test
    void theAgentHasItsSettingsAndItsIntervals() {
        assertThat(new Papers(agent()).settings().orElseThrow().parse(agent()).categories())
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
