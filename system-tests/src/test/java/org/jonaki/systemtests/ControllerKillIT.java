package org.jonaki.systemtests;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.jonaki.cli.Run.jonaki;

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
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jonaki.billing.Account;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingVerification;
import org.jonaki.cli.Run;
import org.jonaki.database.Database;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Mosquitto;
import org.jonaki.testing.TestHttp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a real controller again and again, while CPUs send intervals and a cashier takes payments.
 * {@code -Djonaki.kills=50} makes it a long run.
 */
class ControllerKillIT {
    private static final int KILLS = Integer.getInteger("jonaki.kills", 3);
    private static final int HOUSES = 4;
    private static final Id GRID = new Id("kills");
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String SITE = """
            format: 1
            name: kills
            timezone: UTC
            sources: [{id: battery, kind: battery, capacity_kwh: 9, max_charge_kw: 9, max_discharge_kw: 9}]
            cpus: [{id: house-1, categories: [heavy], sources: [battery]}, {id: house-2, categories: [heavy]}, {id: house-3, categories: [heavy]}, {id: house-4, categories: [heavy]}]
            tariffs: [{id: flat, price: 10}]
            """;

    private final int port = Loopback.freePort();
    private final AtomicLongArray receipted = new AtomicLongArray(HOUSES);
    private final AtomicLong paid = new AtomicLong();
    private final Instant began = Instant.now().minus(Duration.ofDays(1));

    @TempDir
    private Path folder;

    @AutoClose
    private Mosquitto broker;

    @Test
    void whatWasAcknowledgedIsThereOnceAndABackupRestoresToTheSameBalances() throws Exception {
        broker = new Mosquitto(folder);
        Files.writeString(Files.createDirectory(data()).resolve("site.yaml"), SITE);
        var random = new SplittableRandom(8);
        List<Link> links = IntStream.range(0, HOUSES)
                .mapToObj(house -> PahoLink.open(
                        BrokerUrl.parse(broker.url().toString()), ClientIdentity.agent(GRID, id(house)), message -> {}))
                .toList();
        try (var cpus = new PeriodicLoop(
                        "cpus",
                        ofMillis(50),
                        now -> IntStream.range(0, HOUSES).forEach(house -> send(links.get(house), house, now)));
                var cashier = new PeriodicLoop("cashier", ofMillis(5), now -> pay())) {
            cpus.start();
            cashier.start();
            for (int kill = 1; kill <= KILLS; kill++) {
                runAndKill(random.nextInt(1_200), kill == KILLS);
            }
        } finally {
            links.forEach(Link::close);
        }

        assertThat(jonaki(
                                "controller",
                                "restore",
                                folder.resolve("running.zip"),
                                "--data",
                                folder.resolve("midway"),
                                "--json")
                        .json()
                        .get("entries")
                        .asLong())
                .isPositive();
        jonaki("controller", "backup", folder.resolve("last.zip"), "--data", data());
        assertThat(jonaki(
                                "controller",
                                "restore",
                                folder.resolve("last.zip"),
                                "--data",
                                folder.resolve("restored"),
                                "--json")
                        .json()
                        .get("passed")
                        .asBoolean())
                .isTrue();
        assertThat(accounts(folder.resolve("restored"))).hasSize(HOUSES).isEqualTo(accounts(data()));
        jonaki("controller", "restore", folder.resolve("last.zip"), "--data", data())
                .assertRefused("not empty");
        System.out.printf("%d kills: %s intervals and %d payments acknowledged%n", KILLS, receipted, paid.get());
    }

    private void runAndKill(int afterMs, boolean backingUp) throws Exception {
        List<String> command = new ArrayList<>(Run.command(
                "controller",
                "--data",
                data().toString(),
                "--port",
                "" + port,
                "--https-port",
                "0",
                "--broker",
                broker.url().toString()));
        command.addAll(1, List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder));
        var builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("controller.log").toFile());
        builder.environment().put("JONAKI_ADMIN_TOKEN", TestControllers.TOKEN);
        long[] before = {receipted.get(0), paid.get()};
        Process controller = builder.start();
        try {
            await().atMost(ofSeconds(90))
                    .pollInterval(ofMillis(5))
                    .until(() -> receipted.get(0) > before[0] && paid.get() > before[1]);
            if (backingUp) {
                assertThat(jonaki("controller", "backup", folder.resolve("running.zip"), "--data", data())
                                .exitCode())
                        .isZero();
            }
            assertThat(controller.waitFor(afterMs, TimeUnit.MILLISECONDS))
                    .as("it ended by itself")
                    .isFalse();
        } finally {
            controller.destroyForcibly().onExit().join();
        }
        assertAllIsThereOnce();
    }

    /** One batch and one payment may be stored and not yet acknowledged. Interval n has n Wh, and payment n is of n. */
    private void assertAllIsThereOnce() throws IOException {
        long[] acknowledged =
                IntStream.range(0, HOUSES).mapToLong(receipted::get).toArray();
        long payments = paid.get();
        try (Database database = Database.open(data())) {
            BillingDatabase billing = BillingDatabase.openExisting(database).orElseThrow();
            assertThat(BillingVerification.of(billing).problems()).isEmpty();
            for (int house = 0; house < HOUSES; house++) {
                long stored =
                        billing.meters().rows(id(house).text(), 0, 1_000_000).size();
                Account account = billing.accounts().get(id(house));
                assertThat(stored).isIn(acknowledged[house], acknowledged[house] + 5);
                assertThat(account.paidMinor() - account.balanceMinor())
                        .as("a minor unit for each Wh")
                        .isEqualTo(sumTo(stored));
            }
            assertThat(billing.accounts().get(id(0)).paidMinor()).isIn(sumTo(payments), sumTo(payments + 1));
        }
    }

    private void send(Link link, int house, NetworkTime now) {
        link.receive().stream()
                .filter(Receipt.class::isInstance)
                .forEach(receipt -> receipted.accumulateAndGet(house, ((Receipt) receipt).through(), Math::max));
        link.send(new Report(
                GRID,
                id(house),
                new Report.Ref(GRID, now.millis()),
                Optional.empty(),
                Readings.NONE,
                List.of(),
                Set.of(),
                Set.of()));
        link.send(new Intervals(
                GRID,
                id(house),
                GRID,
                LongStream.rangeClosed(receipted.get(house) + 1, receipted.get(house) + 5)
                        .mapToObj(number -> new Interval(
                                number,
                                began.plusSeconds(number),
                                ofSeconds(1),
                                new Interval.Energy(number, 0, 0, number),
                                Set.of()))
                        .toList()));
    }

    /** Until it is answered, the same payment is tried again with the same key. */
    private void pay() {
        long number = paid.get() + 1;
        HttpRequest request = TestHttp.request(
                        URI.create("http://127.0.0.1:" + port + "/api/v1/accounts/house-1/payments"))
                .timeout(ofSeconds(20))
                .header("Authorization", "Bearer " + TestControllers.TOKEN)
                .header("Idempotency-Key", "receipt-" + number)
                .POST(HttpRequest.BodyPublishers.ofString("{\"amount_minor\": " + number + "}"))
                .build();
        if (HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .handle((response, failure) -> response != null && response.statusCode() == 201)
                .join()) {
            paid.set(number);
        }
    }

    private static List<Account> accounts(Path data) throws IOException {
        try (Database database = Database.open(data)) {
            return BillingDatabase.openExisting(database)
                    .orElseThrow()
                    .accounts()
                    .all();
        }
    }

    private static long sumTo(long last) {
        return last * (last + 1) / 2;
    }

    private static Id id(int house) {
        return new Id("house-" + (house + 1));
    }

    private Path data() {
        return folder.resolve("data");
    }
}
