package org.jonaki.systemtests;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.server.CentralController;
import org.jonaki.server.broker.TopicRules;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.ModbusServer;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.realtime.PlantLoop;
import org.jonaki.simulator.realtime.TemporaryFolder;

/**
 * Measures {@code ./jonaki agent} with a meter, a solar inverter, a battery inverter and five mocked relays, under a
 * real controller. Linux only. docs/performance.md has the command.
 */
final class AgentBenchmark {
    private static final int STARTS = 5;
    private static final int DIPS = 15;
    private static final Duration STEADY = Duration.ofSeconds(120);
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: bench
            timezone: UTC
            dispatch: {strategy: load-following}
            sources:
              - {id: roof, kind: pv, rated_kw: 4}
              - {id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 10, max_discharge_kw: 10}
            cpus: [{id: house, categories: [lighting, fans, refrigerator, tv, heavy], sources: [roof, battery]}]
            """));

    private final BlockingQueue<Long> reports = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private final BlockingQueue<Long> lowReadings = new LinkedBlockingQueue<>();
    private volatile float hertz = 50;
    private volatile long shedNanos;

    public static void main(String[] args) throws Exception {
        new AgentBenchmark().run();
        System.exit(0);
    }

    private void run() throws Exception {
        var loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        var plant = new SimulatedPlant(
                SITE,
                new Series(Instant.EPOCH, Duration.ofHours(1), new double[] {3}, new double[] {0.5}),
                Instant.EPOCH,
                1,
                1);
        plant.startApplianceCycling();
        var hardware = new EmulatedHardware(plant);
        try (var folder = TemporaryFolder.create();
                var plantLoop = new PlantLoop(hardware, TimeScale.REAL_TIME);
                var meter = new BenchMeter(() -> 3_000, this::frequency);
                ModbusServer inverters =
                        ModbusServer.overTcp(loopback, hardware, SITE.cpus().get(0));
                var controller = TestControllers.start(SITE, folder.path().resolve("controller"));
                Link listener = PahoLink.open(
                        () -> asTheController(controller), listening(), message -> reports.add(System.nanoTime()))) {
            plantLoop.start();

            Path data = folder.path().resolve("agent");
            TestControllers.install(controller, "house", data, agentFile(meter.port(), inverters.port()));
            var startsMs = new ArrayList<Long>();
            for (int start = 1; start < STARTS; start++) {
                start(data, startsMs).destroyForcibly().onExit().join();
            }
            Process agent = start(data, startsMs);
            try {
                System.out.println("first report, ms: " + startsMs);
                measure(agent);
            } finally {
                agent.destroyForcibly().onExit().join();
            }
        }
    }

    private void measure(Process agent) throws Exception {
        agent.waitFor(30, TimeUnit.SECONDS);
        Duration before = agent.info().totalCpuDuration().orElseThrow();
        agent.waitFor(STEADY.toSeconds(), TimeUnit.SECONDS);
        Duration used = agent.info().totalCpuDuration().orElseThrow().minus(before);
        System.out.printf("processor: %.2f %% of a core%n", 100.0 * used.toMillis() / STEADY.toMillis());
        var delaysMs = new ArrayList<Long>();
        for (int dip = 0; dip < DIPS; dip++) {
            lowReadings.clear();
            lines.clear();
            hertz = 47.9f;
            awaitLine("pin 24 is off");
            delaysMs.add((shedNanos - lowReadings.take()) / 1_000_000);
            hertz = 50;
            awaitLine("pin 24 is on");
        }
        System.out.println("low reading to relay, ms: " + delaysMs);
        Files.readAllLines(Path.of("/proc/" + agent.pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .forEach(line ->
                        System.out.println("peak resident: " + line.substring(6).strip()));
    }

    private Process start(Path data, List<Long> startsMs) throws Exception {
        while (reports.poll(1, TimeUnit.SECONDS) != null) {
            reports.clear();
        }
        long began = System.nanoTime();
        Process agent = new ProcessBuilder("deploy/bin/jonaki", "agent", "--data", data.toString(), "--mock-pins")
                .redirectErrorStream(true)
                .start();
        new Thread(() -> agent.inputReader().lines().forEach(line -> {
                    shedNanos = line.endsWith("pin 24 is off") ? System.nanoTime() : shedNanos;
                    lines.add(line);
                }))
                .start();
        startsMs.add((reports.take() - began) / 1_000_000);
        return agent;
    }

    private void awaitLine(String end) throws InterruptedException {
        String line = "";
        while (!line.endsWith(end)) {
            line = Objects.requireNonNull(lines.poll(1, TimeUnit.MINUTES), "the agent never said: " + end);
        }
    }

    private double frequency() {
        float now = hertz;
        if (now < 50) {
            lowReadings.add(System.nanoTime());
        }
        return now;
    }

    private static BrokerAccess asTheController(CentralController controller) {
        return new BrokerAccess(
                controller.broker(),
                Optional.of(controller
                        .enrolment()
                        .joining()
                        .authority()
                        .issueClientCredential(TopicRules.controllerName(SITE.id()))));
    }

    private static ClientIdentity listening() {
        return new ClientIdentity(
                "benchmark",
                new Presence.OfCpu(SITE.id(), new Id("benchmark"), true),
                List.of("jonaki/v1/bench/cpu/house/report"),
                4);
    }

    private static String agentFile(int meterPort, int invertersPort) {
        return """
                format: 1
                microgrid: bench
                cpu: house
                meter: {profile: eastron-sdm230, tcp: "127.0.0.1:%s", unit: 1}
                sources:
                  - {id: roof, kind: pv, profile: sunspec, tcp: "127.0.0.1:%2$s", unit: 2, rated_kw: 4}
                  - {id: battery, kind: battery, profile: sunspec, tcp: "127.0.0.1:%2$s", unit: 3, rated_kw: 10}
                relays:
                  - {category: lighting, pin: 17}
                  - {category: fans, pin: 27}
                  - {category: refrigerator, pin: 22}
                  - {category: tv, pin: 23}
                  - {category: heavy, pin: 24}
                protection: {restore_step: 1s}
                """.formatted(meterPort, invertersPort);
    }
}
