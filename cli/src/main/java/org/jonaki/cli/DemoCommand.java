package org.jonaki.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.time.TimeScale;
import org.jonaki.database.Database;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.auth.AuthStores;
import org.jonaki.server.auth.PasswordHasher;
import org.jonaki.server.auth.TokenStore;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.history.InfluxTarget;
import org.jonaki.server.store.DataFolder;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.realtime.DemoFaultInjector;
import org.jonaki.simulator.realtime.RealTimeVillage;
import org.jonaki.simulator.realtime.TemporaryFolder;
import org.jonaki.simulator.rig.GeneratedCpus;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = {
            "Run a simulated village, with the real controller and a real agent at each CPU.",
            "It needs nothing else, serves on 127.0.0.1 only, and runs until Ctrl-C."
        },
        sortOptions = false)
final class DemoCommand extends Subcommand {
    private static final String DEMO_USER = "demo";

    @Mixin
    private PlantOptions plant;

    @Mixin
    private ServerOptions server;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "Port of the MQTT broker (default: any free one).")
    private int mqttPort;

    @Option(
            names = "--https-port",
            paramLabel = "N",
            description = "Port of HTTPS, and of joining (default: any free one).")
    private int httpsPort;

    @Option(names = "--data", paramLabel = "DIR", description = "Data folder (default: a temporary one).")
    private @Nullable Path data;

    @Override
    public Integer call() throws IOException, InterruptedException {
        TimeScale timeScale = plant.pace();
        var web = ControllerSettings.Web.onLoopback(server.httpPort(), OptionChecks.port("--https-port", httpsPort));
        var mqtt = new InetSocketAddress(InetAddress.getLoopbackAddress(), OptionChecks.port("--mqtt-port", mqttPort));
        Optional<InfluxTarget> influx = server.influx();
        Site site = plant.site();
        List<Cpu> vacant = GeneratedCpus.practiceHouses(site);
        Series series = plant.series(site);
        Stream<Cpu> allCpus = Stream.concat(site.cpus().stream(), vacant.stream());
        EmulatedHardware hardware = plant.build(site.withCpus(allCpus.toList()), series);
        return ServiceLifecycle.run(service -> {
            Path folder = data == null ? temporaryFolder(service) : claimForDemo(data);
            var village = new RealTimeVillage(hardware, timeScale, vacant);
            if (!Files.exists(folder.resolve(Database.MAIN_FILE))) {
                writeHistory(folder, site, series, hardware.plant());
            }
            var settings = new ControllerSettings(
                    site,
                    folder,
                    web.with(new DemoFaultInjector(village)),
                    new ControllerSettings.Embedded(mqtt),
                    ServerOptions.adminToken(),
                    timeScale,
                    () -> village.read(SimulatedPlant::time),
                    InstantSource.system());
            var controller = startController(service, village, settings.withInflux(influx));
            service.onStop(controller::stopControl);
            // Three lines for each CPU would bury the link. They are in the audit trail.
            var auditLog = (Logger) LoggerFactory.getLogger(AuditRecorder.class);
            auditLog.setLevel(Level.WARN);
            village.start(controller);
            printWelcome(site, controller, village);
            auditLog.setLevel(null);
        });
    }

    private static void writeHistory(Path folder, Site site, Series series, SimulatedPlant plant) throws IOException {
        var history = new DemoHistory(site, series, plant.time());
        history.writeTo(folder);
        history.soc().ifPresent(soc -> plant.sources(SimulatedBattery.class).forEach(battery -> battery.setSoc(soc)));
    }

    /** On shutdown, control stops first, then the village, then the broker, so that neither side logs the loss of the other. */
    private static CentralController startController(
            ServiceLifecycle service, RealTimeVillage village, ControllerSettings settings) {
        try {
            var controller = new CentralController(settings);
            service.onStop(controller::close);
            return controller;
        } finally {
            service.onStop(village::close);
        }
    }

    private void printWelcome(Site site, CentralController controller, RealTimeVillage village) throws IOException {
        Cpu customer = site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .findFirst()
                .orElseThrow();
        AuthStores auth = controller.auth();
        auth.users()
                .put(DEMO_USER, Optional.of(UserRole.ADMINISTRATOR), Optional.of(PasswordHasher.suggest()), DEMO_USER);
        String token =
                ServerOptions.adminToken().isPresent() ? "$" + ServerOptions.TOKEN_VARIABLE : newToken(auth.tokens());
        out().println(site.name() + " is running, with " + site.cpus().size() + " CPUs. Ctrl-C stops it.");
        out().println("  Open   " + controller.address() + "enter?key="
                + auth.sessions().createSignInKey(DEMO_USER));
        out().println("  API    curl -H \"Authorization: Bearer " + token + "\" " + controller.address()
                + "api/v1/status");
        out().println("  MQTT   " + controller.broker());
        out().println("  Meter  ./jonaki device read --tcp " + village.devicesOf(customer.id())
                + " --unit 1 --profile eastron-sdm230");
    }

    private static String newToken(TokenStore tokens) throws IOException {
        if (tokens.all().stream().anyMatch(token -> token.name().equals(DEMO_USER))) {
            tokens.revoke(DEMO_USER, DEMO_USER);
        }
        return tokens.create(DEMO_USER, UserRole.ADMINISTRATOR, DEMO_USER);
    }

    /** In a real controller's folder, the simulated CPUs would take the places of the real ones. */
    private static Path claimForDemo(Path folder) throws IOException {
        try (DataFolder data = DataFolder.open(folder)) {
            if (Files.exists(folder.resolve(Database.MAIN_FILE)) && !Files.exists(folder.resolve(DEMO_USER))) {
                throw new BadInputException(
                        folder + ": this is a real controller's data folder. Give the demo another.");
            }
            data.replace(DEMO_USER, "This folder is the demo's.");
        }
        return folder;
    }

    private static Path temporaryFolder(ServiceLifecycle service) {
        TemporaryFolder folder = TemporaryFolder.create();
        service.onStop(folder::close);
        return folder.path();
    }
}
