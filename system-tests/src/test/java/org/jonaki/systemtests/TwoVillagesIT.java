package org.jonaki.systemtests;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jonaki.cli.Run;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.trust.TlsCredential;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.broker.TopicRules;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.realtime.RealTimeVillage;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Mosquitto;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ford and Delta, each with its own authority and real agents, on the Mosquitto configuration that is shipped. */
class TwoVillagesIT {
    private static final TimeScale TIME_SCALE = new TimeScale(20);
    private static final Instant EVENING = Instant.parse("2026-03-01T13:30:00Z");
    private static final Site FORD = SiteFile.read(Path.of("examples/sites/ford.yaml"));
    private static final Site DELTA = SiteFile.read(Path.of("examples/sites/delta.yaml"));

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final int fordPort = Loopback.freePort();
    private final int deltaPort = Loopback.freePort();

    @TempDir
    private Path folder;

    private RealTimeVillage village;
    private CentralController ford;
    private CentralController delta;

    @BeforeEach
    void startWithDeltasBatteryFlat() {
        Needs.program("mosquitto");
        var evening = new Series(EVENING, Duration.ofHours(1), new double[] {7}, new double[] {0});
        var plant = new SimulatedPlant(
                List.of(
                        new SimulatedMicrogrid.Spec(FORD, evening, OptionalDouble.empty()),
                        new SimulatedMicrogrid.Spec(DELTA, evening, OptionalDouble.empty())),
                EVENING,
                TIME_SCALE.speed(),
                1);
        plant.microgrids().get(0).sources(SimulatedBattery.class).get(0).setSoc(0.9);
        plant.microgrids().get(1).sources(SimulatedBattery.class).get(0).setSoc(0.22);
        village = new RealTimeVillage(new EmulatedHardware(plant), TIME_SCALE);
        ford = controller(FORD, fordPort);
        delta = controller(DELTA, deltaPort);
        running.push(village);
    }

    @AfterEach
    void stop() throws Exception {
        while (!running.isEmpty()) {
            running.pop().close();
        }
    }

    @Test
    void onOneMosquittoEachSeesOnlyItsOwnCpusAndTheOthersOffers() throws Exception {
        String second = settingsOf(DELTA).replaceFirst("(?s).*listener 8883", "listener " + deltaPort + " 127.0.0.1");
        switchOn(mosquitto(FORD, fordPort, settingsOf(FORD) + second));
        Set<String> fordSees = topicsReceivedBy(ford, FORD);
        Set<String> deltaSees = topicsReceivedBy(delta, DELTA);

        awaitPowerOverTheTie();

        await().until(() -> fordSees.contains("jonaki/v1/ford/cpu/ford-plant/report")
                && deltaSees.contains("jonaki/v1/delta/cpu/delta-plant/report"));
        assertThat(fordSees)
                .filteredOn(topic -> !topic.startsWith("jonaki/v1/ford/"))
                .containsExactly("jonaki/v1/delta/tie/ford-delta/offer");
        assertThat(deltaSees)
                .filteredOn(topic -> !topic.startsWith("jonaki/v1/delta/"))
                .containsExactly("jonaki/v1/ford/tie/ford-delta/offer");
    }

    @Test
    void twoBridgedMosquittosCarryTheTie() throws Exception {
        Path key = folder.resolve("ford.pem");
        Run made = Run.jonaki(
                "controller",
                "neighbour",
                "delta",
                key,
                "--data",
                folder.resolve("ford"),
                "--site",
                "examples/sites/ford.yaml");
        assertThat(made.exitCode()).as(made.err()).isZero();
        // The example is of the villages one step up the chain.
        String bridge = Files.readString(Path.of("deploy/mosquitto/bridge.conf"))
                .replace("ford", "delta")
                .replace("hill", "ford")
                .replace("ford.example:8883", "127.0.0.1:" + fordPort)
                .replace("/etc/jonaki/ford.pem", key.toString());

        switchOn(mosquitto(FORD, fordPort, settingsOf(FORD)), mosquitto(DELTA, deltaPort, settingsOf(DELTA) + bridge));

        awaitPowerOverTheTie();
    }

    private void switchOn(Mosquitto... brokers) throws IOException {
        village.start(cpu -> FORD.cpu(cpu.id()).isPresent() ? ford : delta);
        for (Mosquitto broker : brokers) {
            broker.reload();
        }
    }

    private void awaitPowerOverTheTie() {
        await().atMost(ofMinutes(2)).until(() -> village.read(TwoVillagesIT::tieKw) > 3);
        await().atMost(ofMinutes(1)).untilAsserted(() -> {
            assertThat(ford.snapshot().cpusOnline()).isEqualTo(FORD.cpus().size());
            assertThat(delta.snapshot().cpusOnline()).isEqualTo(DELTA.cpus().size());
        });
    }

    private static double tieKw(SimulatedPlant plant) {
        return plant.motors(new Id("ford-plant"))
                .get(new Id("ford-delta"))
                .line()
                .kw();
    }

    private CentralController controller(Site site, int port) {
        var controller = new CentralController(new ControllerSettings(
                site,
                folder.resolve(site.id().text()),
                ControllerSettings.Web.onLoopback(0, 0),
                new ControllerSettings.External(BrokerUrl.parse("ssl://127.0.0.1:" + port)),
                Optional.empty(),
                TIME_SCALE,
                () -> village.read(SimulatedPlant::time),
                InstantSource.system()));
        running.push(controller);
        return controller;
    }

    private String settingsOf(Site site) throws IOException {
        return Files.readString(Path.of("deploy/mosquitto/mosquitto.conf"))
                .replace("/var/lib/jonaki", folder.resolve(site.id().text()).toString());
    }

    private Mosquitto mosquitto(Site site, int port, String settings) throws IOException {
        var broker = new Mosquitto(folder.resolve(site.id().text()), port, settings);
        running.addLast(broker);
        return broker;
    }

    /** The topics that reach a client with this controller's own key, which asks for everything. */
    private Set<String> topicsReceivedBy(CentralController controller, Site site) throws MqttException {
        TlsCredential key = controller
                .enrolment()
                .joining()
                .authority()
                .issueClientCredential(TopicRules.controllerName(site.id()));
        var client = new MqttClient(controller.broker().toString(), "listener-" + site.id(), new MemoryPersistence());
        var options = new MqttConnectOptions();
        options.setSocketFactory(key.tls().getSocketFactory());
        client.connect(options);
        running.push(() -> {
            client.disconnect(0);
            client.close();
        });
        Set<String> topics = ConcurrentHashMap.newKeySet();
        client.subscribe("#", 0, (topic, message) -> topics.add(topic));
        return topics;
    }
}
