package org.jonaki.systemtests.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingVerification;
import org.jonaki.database.Database;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.testing.InfluxDb;

/**
 * Runs N CPUs for some minutes, and kills Mosquitto, InfluxDB and the controller on the way: {@code Soak [CPUS [MINUTES]]}.
 * It exits with 1 if a watt-hour is missing from billing or from InfluxDB.
 */
final class Soak {
    private static final Duration OUTAGE = Duration.ofSeconds(20);

    private Soak() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int cpus = args.length > 0 ? Integer.parseInt(args[0]) : 1_000;
        int minutes = args.length > 1 ? Integer.parseInt(args[1]) : 20;
        Path folder = Files.createTempDirectory(Path.of("system-tests/target"), "soak")
                .toAbsolutePath();
        boolean whole;
        try (var influx = new InfluxDb(folder)) {
            influx.ask("CREATE DATABASE jonaki");
            try (var controller = new ControllerProcess(
                            folder,
                            ScriptedVillage.siteFile(cpus, "predictive"),
                            true,
                            "--influx",
                            influx.url().toString());
                    ScriptedVillage village = controller.startVillage(Duration.ofMinutes(1))) {
                village.untilAllAreLeased(PeriodicLoop.now());
                NetworkTime began = PeriodicLoop.now();
                System.out.println("minute  online  resident MB  live heap MB  threads");
                for (int minute = 1; minute <= minutes; minute++) {
                    ScriptedVillage.pause(began.plus(Duration.ofMinutes(minute)).since(PeriodicLoop.now()));
                    sample(minute, controller);
                    injectOutage(minute, controller, influx);
                }
                System.out.println(
                        "A trip was then answered in " + village.trip().toMillis() + " ms.");
                whole = isEveryWattHourStored(village.finalWh(), controller, influx);
            }
        }
        System.exit(whole ? 0 : 1);
    }

    /** The controller goes first and once, so that a leak from the others' outages would have time to show. */
    private static void injectOutage(int minute, ControllerProcess controller, InfluxDb influx) throws IOException {
        if (minute == 2) {
            controller.killController();
            ScriptedVillage.pause(OUTAGE);
            controller.startController();
            System.out.println("The controller was killed.");
        } else if (minute % 6 == 4) {
            controller.killBroker();
            ScriptedVillage.pause(OUTAGE);
            controller.startBroker();
            System.out.println("Mosquitto was killed.");
        } else if (minute % 6 == 0) {
            influx.close();
            ScriptedVillage.pause(OUTAGE);
            influx.startAgain();
            System.out.println("InfluxDB was killed.");
        }
    }

    private static void sample(int minute, ControllerProcess station) throws IOException {
        ProcessUsage controller = station.controller();
        long residentMb = controller.residentMb();
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        new ProcessBuilder(jcmd.toString(), "" + controller.process().pid(), "GC.run")
                .start()
                .onExit()
                .join();
        Map<String, Double> metrics = station.metrics();
        System.out.printf(
                "%6d  %6.0f  %11d  %12.1f  %7d%n",
                minute,
                metrics.get("jonaki_cpus_online"),
                residentMb,
                metrics.get("jvm_memory_used_bytes{area=\"heap\",id=\"Tenured Gen\"}") / 1e6,
                controller.threads());
    }

    private static boolean isEveryWattHourStored(long meteredWh, ControllerProcess controller, InfluxDb influx)
            throws IOException, InterruptedException {
        ScriptedVillage.pause(Duration.ofSeconds(15));
        long copiedWh = new ObjectMapper()
                .readTree(influx.ask("SELECT sum(use_wh) FROM \"interval\""))
                .at("/results/0/series/0/values/0/1")
                .asLong();
        try (Database database = Database.open(controller.data())) {
            BillingVerification billing = BillingVerification.of(
                    BillingDatabase.openExisting(database).orElseThrow());
            long soldWh = billing.soldWh().values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            System.out.printf(
                    "Metered %d Wh. Billed %d Wh in %d intervals, with the problems %s. InfluxDB has %d Wh.%n",
                    meteredWh, soldWh, billing.intervals(), billing.problems(), copiedWh);
            return billing.problems().isEmpty() && soldWh == meteredWh && copiedWh == meteredWh;
        }
    }
}
