package org.jonaki.systemtests;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.server.CentralController;
import org.jonaki.simulator.realtime.TemporaryFolder;

/** Counts what the links of two real agents carry: one with a steady load, and one whose load never rests. Needs Linux's {@code ss}. */
final class TrafficBenchmark {
    /** Long enough for a restless load to use up its allowance. */
    private static final Duration SETTLING = Duration.ofMinutes(1);

    /** One meter interval. */
    private static final Duration COUNTED = Duration.ofMinutes(15);

    /** IPv4, and TCP with time stamps. */
    private static final int HEADER_BYTES = 52;

    private static final Pattern COUNTER = Pattern.compile(" (bytes_sent|bytes_received|segs_out|segs_in):(\\d+)");
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: Char Kukri
            timezone: UTC
            sources: [{id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 10, max_discharge_kw: 10}]
            cpus:
              - {id: plant, sources: [battery]}
              - {id: house, count: 2, categories: [lighting, fans, refrigerator, tv, heavy]}
            """));

    private TrafficBenchmark() {}

    public static void main(String[] args) throws Exception {
        var random = new SplittableRandom(1);
        try (var folder = TemporaryFolder.create();
                var steadyMeter = new BenchMeter(() -> 312.4, () -> 50.01);
                var changingMeter = new BenchMeter(() -> random.nextDouble(200, 900), () -> 50.01);
                var controller = TestControllers.start(SITE, folder.path().resolve("controller"))) {
            Process steady = agent(controller, SITE.cpus().get(1).id(), steadyMeter, folder.path());
            Process changing = agent(controller, SITE.cpus().get(2).id(), changingMeter, folder.path());
            try {
                int port = controller.broker().port();
                steady.waitFor(SETTLING.toSeconds(), TimeUnit.SECONDS);
                long steadyBefore = bytes(steady, port);
                long changingBefore = bytes(changing, port);
                steady.waitFor(COUNTED.toSeconds(), TimeUnit.SECONDS);
                double toMbADay = Duration.ofDays(1).dividedBy(COUNTED) / 1e6;
                System.out.printf(
                        "MB a day, both ways: %.1f with a steady load, %.1f with a restless one%n",
                        (bytes(steady, port) - steadyBefore) * toMbADay,
                        (bytes(changing, port) - changingBefore) * toMbADay);
            } finally {
                List.of(steady, changing)
                        .forEach(agent -> agent.destroyForcibly().onExit().join());
            }
        }
        System.exit(0);
    }

    private static Process agent(CentralController controller, Id cpu, BenchMeter meter, Path folder) throws Exception {
        Path data = folder.resolve(cpu.text());
        TestControllers.install(controller, cpu.text(), data, """
                format: 1
                microgrid: %s
                cpu: %s
                meter: {profile: eastron-sdm230, tcp: "127.0.0.1:%s", unit: 1}
                relays:
                  - {category: lighting, pin: 17}
                  - {category: fans, pin: 27}
                  - {category: refrigerator, pin: 22}
                  - {category: tv, pin: 23}
                  - {category: heavy, pin: 24}
                """.formatted(SITE.id(), cpu, meter.port()));
        return new ProcessBuilder("deploy/bin/jonaki", "agent", "--data", data.toString(), "--mock-pins")
                .inheritIO()
                .start();
    }

    /** By the kernel's counters for the agent's socket to the broker. */
    private static long bytes(Process agent, int port) throws IOException {
        String socket = new ProcessBuilder("ss", "-HOtinp", "dport", "=", ":" + port)
                .start()
                .inputReader()
                .lines()
                .filter(line -> line.contains("pid=" + agent.pid() + ","))
                .findFirst()
                .orElseThrow();
        return COUNTER.matcher(socket)
                .results()
                .mapToLong(count ->
                        Long.parseLong(count.group(2)) * (count.group(1).startsWith("segs") ? HEADER_BYTES : 1))
                .sum();
    }
}
