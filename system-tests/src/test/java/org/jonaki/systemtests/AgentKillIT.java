package org.jonaki.systemtests;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.jonaki.cli.Run.jonaki;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.cli.AgentCommand;
import org.jonaki.cli.Run;
import org.jonaki.database.Database;
import org.jonaki.input.CsvWriter;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.ModbusServer;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a real agent process again and again, while it stores an interval each second and sends it to a real
 * controller. {@code -Djonaki.kills=50} makes it a long run.
 */
class AgentKillIT {
    private static final int KILLS = Integer.getInteger("jonaki.kills", 4);
    private static final Duration TIMEOUT = ofSeconds(60);
    private static final Id HOUSE = new Id("house");
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: kills
            timezone: UTC
            sources: [{id: battery, kind: battery, capacity_kwh: 9000, max_charge_kw: 90, max_discharge_kw: 90}]
            cpus: [{id: house, categories: [critical], sources: [battery]}]
            """));

    private final SimulatedPlant plant = new SimulatedPlant(
            SITE, new Series(Instant.EPOCH, ofHours(1), new double[] {20}, new double[] {0}), Instant.EPOCH, 1, 1);
    private final EmulatedHardware hardware = new EmulatedHardware(plant);
    private final Set<String> everStored = new HashSet<>();

    @TempDir
    private Path folder;

    @Test
    void noStoredIntervalIsLostOrDoubled() throws Exception {
        var loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        var random = new SplittableRandom(5);
        try (ModbusServer meter =
                        ModbusServer.overTcp(loopback, hardware, SITE.cpus().get(0));
                var controller = TestControllers.start(SITE, folder.resolve("controller"));
                Database database = Database.open(folder.resolve("controller"))) {
            MeterIntervalStore billing =
                    BillingDatabase.openExisting(database).orElseThrow().meters();
            TestControllers.install(controller, "house", data(), """
                    format: 1
                    microgrid: kills
                    cpu: house
                    meter: {profile: eastron-sdm230, tcp: "127.0.0.1:%s", unit: 1}
                    meter_interval: 1s
                    """.formatted(meter.port()));
            runUntil(() -> stored().stream().anyMatch(row -> !row.contains("silent")) && stored().size() > 2);

            for (int kill = 0; kill < KILLS; kill++) {
                long end = System.nanoTime() + random.nextLong(ofSeconds(4).toNanos());
                runUntil(() -> {
                    hardware.advance(ofMillis(10 + random.nextInt(100)), NetworkTime.ZERO);
                    return System.nanoTime() > end;
                });
                everStored.addAll(stored());
            }
            int before = stored().size();
            long meteredWh = Math.round(1000 * plant.premises(HOUSE).importKwh());
            runUntil(() -> billing.rows("house", 0, 9_999).size() > before + 2);

            List<Interval> booked = billing.rows("house", 0, 9_999).stream()
                    .map(row -> row.timed().interval())
                    .toList();
            assertThat(stored())
                    .containsAll(everStored)
                    .startsWith(booked.stream()
                            .map(interval -> new CsvWriter()
                                    .row(AgentCommand.cells(interval))
                                    .toString()
                                    .strip())
                            .toArray(String[]::new));
            assertThat(booked)
                    .extracting(Interval::number)
                    .isEqualTo(LongStream.rangeClosed(1, booked.size()).boxed().toList());
            assertThat(booked.stream().mapToLong(one -> one.energy().importWh()).sum())
                    .isPositive()
                    .isCloseTo(meteredWh, within(1L));
            System.out.printf("%d kills: %d intervals, %d Wh%n", KILLS + 2, booked.size(), meteredWh);
        }
    }

    private void runUntil(Callable<Boolean> killNow) throws IOException {
        List<String> command = new ArrayList<>(Run.command("agent", "--data", data().toString()));
        command.addAll(1, List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder));
        Process agent = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("agent.log").toFile())
                .start();
        try {
            await().atMost(TIMEOUT).pollInterval(ofMillis(5)).until(killNow);
            assertThat(agent.isAlive())
                    .as(Files.readString(folder.resolve("agent.log")))
                    .isTrue();
        } finally {
            agent.destroyForcibly().onExit().join();
        }
    }

    private List<String> stored() {
        return jonaki("agent", "intervals", "--data", data())
                .out()
                .lines()
                .skip(1)
                .toList();
    }

    private Path data() {
        return folder.resolve("agent");
    }
}
