package org.jonaki.server;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.model.site.Cpu;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.InfluxTarget;
import org.jonaki.testing.InfluxDb;
import org.jonaki.testing.Loopback;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfluxIT {
    private static final String NAME = "রিনা, Begum = \"the elder\"";

    private final AtomicReference<Instant> time = new AtomicReference<>(Instant.parse("2026-03-01T13:00:00Z"));

    @TempDir
    private Path folder;

    @AutoClose
    private InfluxDb influx;

    @Test
    void nothingIsMissingAfterInfluxDbAndTheControllerHaveBothBeenAway() throws Exception {
        influx = new InfluxDb(Files.createDirectory(folder.resolve("influx")));
        influx.ask("CREATE DATABASE jonaki");
        var target = Optional.of(new InfluxTarget(influx.url(), "jonaki", "jonaki", Optional.empty()));
        try (var server = new ControllerFixture(
                folder.resolve("data"),
                ControllerFixture.embedded(Loopback.freePort()),
                usual -> new ControllerSettings(
                        usual.site()
                                .withCpus(usual.site().cpus().stream()
                                        .map(InfluxIT::renamed)
                                        .toList()),
                        usual.dataFolder(),
                        usual.web(),
                        usual.broker(),
                        usual.adminToken(),
                        usual.timeScale(),
                        time::get,
                        usual.wallClock(),
                        target))) {
            server.startCpu();
            live(server, 1);
            awaitValues("SELECT power_w FROM cpu WHERE \"name\" = '" + NAME + "' AND power_w < 100", "1");

            influx.stop();
            live(server, 2);
            live(server, 3);
            server.stop();
            server.start();
            live(server, 4);
            influx.startAgain();

            awaitValues(
                    "SELECT power_w FROM cpu WHERE \"name\" = '" + NAME + "' AND power_w < 100", "1", "2", "3", "4");
            awaitValues("SELECT minor FROM ledger WHERE account = 'shop'", "-1", "-2", "-3", "-4");
            awaitValues(
                    "SELECT why FROM event WHERE \"by\" = 'রিনা, B' AND what = 'limit battery at 4 kW'",
                    "a \"test\"\\ (entered by token:JONAKI_ADMIN_TOKEN)");
            awaitValues("SELECT last(soc) FROM source WHERE source = 'battery'", "0.75");
            assertThatEveryQueryOfTheDashboardFindsSomething();
        }
    }

    /** A minute of its own, with a load, a payment and an action. It ends once the history has it, which is written after InfluxDB's points. */
    private void live(ControllerFixture server, int number) throws Exception {
        server.setLoadW(number);
        await().atMost(ofSeconds(30))
                .until(() -> server.controller().snapshot().loadKw().orElse(0) == number / 1_000.0);
        server.send(
                "POST",
                "/api/v1/accounts/shop/payments",
                "{\"amount_minor\": " + number + "}",
                "Authorization",
                "Bearer " + ControllerFixture.TOKEN,
                "Idempotency-Key",
                "k" + number);
        server.postAction("{\"action\": \"limit\", \"subject\": \"battery\", \"kw\": " + number
                + ", \"by\": \"রিনা, B\", \"why\": \"a \\\"test\\\"\\\\\"}");
        for (int minute = 0; minute < 2; minute++) {
            String over = time.getAndUpdate(now -> now.plusSeconds(60)).toString();
            await().atMost(ofSeconds(30))
                    .until(() -> server.json("GET", "history?step=minute", "")
                            .findValuesAsText("time")
                            .contains(over));
        }
    }

    private void assertThatEveryQueryOfTheDashboardFindsSomething() throws Exception {
        JsonNode dashboard = new ObjectMapper()
                .readTree(Path.of("deploy/grafana/village.json").toFile());
        List<String> queries = dashboard.findValuesAsText("query").stream()
                .filter(query -> query.contains("FROM"))
                .toList();
        assertThat(queries).hasSizeGreaterThan(dashboard.get("panels").size());
        for (String query : queries) {
            String answer = influx.ask(query.replace("$microgrid", "char")
                    .replace("$cpu", "shop")
                    .replace("$timeFilter", "time >= '2026-03-01' AND time < '2026-03-02'")
                    .replace("$__interval", "1d"));
            // This village has no genset, so figures of the village count as found if the controller knows their names.
            List<String> fields = Pattern.compile("\\(\"(\\w+)\"\\)")
                    .matcher(query)
                    .results()
                    .map(field -> field.group(1))
                    .toList();
            if (query.contains("FROM \"village\"")) {
                assertThat(fields)
                        .isSubsetOf(Stream.of(HistoryMetric.values())
                                .map(HistoryMetric::key)
                                .toList());
            }
            assertThat(answer)
                    .as(query)
                    .doesNotContain("error")
                    .contains(fields.contains("fuel_l_per_h") ? "results" : "values");
        }
    }

    private void awaitValues(String query, String... expected) {
        await().atMost(ofSeconds(60))
                .pollInterval(ofMillis(300))
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(new ObjectMapper()
                                .readTree(influx.ask(query))
                                .at("/results/0/series/0/values")
                                .valueStream()
                                .map(row -> row.get(1).asText())
                                .distinct())
                        .containsExactly(expected));
    }

    private static Cpu renamed(Cpu cpu) {
        return new Cpu(
                cpu.id(),
                NAME,
                cpu.feeder(),
                cpu.categories(),
                cpu.sources(),
                cpu.contactor(),
                cpu.formsGrid(),
                cpu.breakers(),
                cpu.trims());
    }
}
