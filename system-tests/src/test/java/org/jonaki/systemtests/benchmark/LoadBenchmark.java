package org.jonaki.systemtests.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;

/** Measures a controller under N CPUs: {@code LoadBenchmark CPUS embedded|mosquitto [TRIPS]}. docs/performance.md has the method. */
final class LoadBenchmark {
    private static final Duration WARM_UP = Duration.ofSeconds(20);
    private static final Duration STEADY = Duration.ofSeconds(Long.getLong("steady", 100));
    private static final Pattern BUCKET = Pattern.compile("jonaki_step_seconds_bucket\\{le=\"(.*)\"}");

    private LoadBenchmark() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 2 || !args[0].matches("[1-9]\\d{1,3}") || !args[1].matches("embedded|mosquitto")) {
            System.err.println("Give CPUS embedded|mosquitto [TRIPS], with 10 to 5000 CPUs.");
            System.exit(2);
        }
        Path folder = Files.createTempDirectory(Path.of("system-tests/target"), "load")
                .toAbsolutePath();
        System.out.printf("%s CPUs on the %s broker; the logs are in %s%n", args[0], args[1], folder);

        String site = ScriptedVillage.siteFile(Integer.parseInt(args[0]), "load-following");
        try (var controller = new ControllerProcess(folder, site, args[1].equals("mosquitto"));
                ScriptedVillage village = controller.startVillage(Duration.ofMinutes(1))) {
            System.out.printf(
                    "All leased, from the first connection: %.1f s%n",
                    village.untilAllAreLeased(PeriodicLoop.now()).toMillis() / 1e3);
            ScriptedVillage.pause(WARM_UP);
            measureSteadyState(controller);
            measureTrips(controller, village, args.length > 2 ? Integer.parseInt(args[2]) : 20);
            System.out.printf(
                    "Controller: at most %d MB resident, %d threads%n",
                    controller.controller().peakResidentMb(),
                    controller.controller().threads());
            controller
                    .mosquitto()
                    .ifPresent(broker ->
                            System.out.printf("Mosquitto: at most %d MB resident%n", broker.peakResidentMb()));

            controller.killBroker();
            NetworkTime restarted = PeriodicLoop.now();
            controller.startBroker();
            System.out.printf(
                    "All leased, from the broker's restart: %.1f s%n",
                    village.untilAllAreLeased(restarted).toMillis() / 1e3);
        }
    }

    private static void measureTrips(ControllerProcess controller, ScriptedVillage village, int count) {
        Map<String, Double> before = controller.metrics();
        var ms = new ArrayList<Long>();
        for (int trip = 0; trip < count; trip++) {
            ms.add(village.trip().toMillis());
            village.restoreGenset();
            // Dispatch keeps what it has shed off for five minutes, unless it is given a new order.
            boolean odd = trip % 2 == 1;
            controller.setSheddingOrder(
                    "lighting", odd ? "fans" : "refrigerator", odd ? "refrigerator" : "fans", "heavy");
        }
        printStepTimes("through the trips", before, controller.metrics());
        List<Long> sorted = ms.stream().sorted().toList();
        System.out.printf(
                "Trip to the last shed command: median %d ms, p99 %d ms, of %s%n",
                sorted.get(count / 2), sorted.get((int) Math.ceil(0.99 * count) - 1), ms);
    }

    private static void measureSteadyState(ControllerProcess controller) {
        Map<String, Double> metrics = controller.metrics();
        List<ProcessUsage> parts = Stream.concat(Stream.of(controller.controller()), controller.mosquitto().stream())
                .toList();
        List<Duration> before = parts.stream().map(ProcessUsage::processorTime).toList();
        ScriptedVillage.pause(STEADY);
        printStepTimes("in steady state", metrics, controller.metrics());
        for (int part = 0; part < parts.size(); part++) {
            System.out.printf(
                    "%s in steady state: %.1f %% of a core%n",
                    part == 0 ? "Controller" : "Mosquitto",
                    100.0
                            * parts.get(part)
                                    .processorTime()
                                    .minus(before.get(part))
                                    .toMillis()
                            / STEADY.toMillis());
        }
    }

    private static void printStepTimes(String when, Map<String, Double> before, Map<String, Double> after) {
        var withinMs = new TreeMap<Double, Long>();
        after.forEach((name, count) -> BUCKET.matcher(name)
                .results()
                .forEach(bucket -> withinMs.put(
                        1_000 * Double.parseDouble(bucket.group(1).replace("+Inf", "Infinity")),
                        Math.round(count - before.get(name)))));
        long steps = withinMs.lastEntry().getValue();
        DoubleUnaryOperator percentileMs = share -> withinMs.entrySet().stream()
                .filter(bucket -> bucket.getValue() >= share * steps)
                .findFirst()
                .orElseThrow()
                .getKey();
        System.out.printf(
                "Control step %s: median within %.0f ms, p99 within %.0f ms, of %s%n",
                when, percentileMs.applyAsDouble(0.5), percentileMs.applyAsDouble(0.99), withinMs);
    }
}
