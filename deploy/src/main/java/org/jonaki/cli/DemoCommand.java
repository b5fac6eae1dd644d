package org.jonaki.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.history.InfluxTarget;
import org.jonaki.server.people.Passwords;
import org.jonaki.server.people.Role;
import org.jonaki.server.people.Staff;
import org.jonaki.server.people.Tokens;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Vacancies;
import org.jonaki.simulator.wire.Playground;
import org.jonaki.simulator.wire.TemporaryFolder;
import org.jonaki.simulator.wire.WiredVillage;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = {
            "Run a simulated village, with the real controller and a real agent at each CPU.",
            "It needs nothing else, serves on 127.0.0.1 only, and runs until Ctrl-C."
        },
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DemoCommand implements Callable<Integer> {
    private static final String VISITOR = "demo";

    @Spec
    private CommandSpec command;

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
        Pace pace = plant.pace();
        var web = ControllerSettings.Web.onLoopback(server.httpPort(), ServerOptions.port("--https-port", httpsPort));
        var mqtt = new InetSocketAddress(InetAddress.getLoopbackAddress(), ServerOptions.port("--mqtt-port", mqttPort));
        Optional<InfluxTarget> influx = server.influx();
        Site site = plant.site();
        List<Cpu> vacant = Vacancies.beside(site);
        Series series = plant.series(site);
        Hardware hardware = plant.build(
                site.withCpus(
                        Stream.concat(site.cpus().stream(), vacant.stream()).toList()),
                series);
        return Service.run(service -> {
            Path folder = data == null ? temporaryFolder(service) : claimed(data);
            var village = new WiredVillage(hardware, pace, vacant);
            if (!Files.exists(folder.resolve(Sql.FILE))) {
                giveAPast(folder, site, series, hardware.plant());
            }
            var controller = startController(
                    service,
                    village,
                    new ControllerSettings(
                                    site,
                                    folder,
                                    web.with(new Playground(village)),
                                    new ControllerSettings.Embedded(mqtt),
                                    ServerOptions.adminToken(),
                                    pace,
                                    () -> village.look(Plant::time),
                                    InstantSource.system())
                            .copyingTo(influx));
            service.onStop(controller::standDown);
            // Three lines for each CPU would bury the link. They are in the audit trail.
            var diary = (Logger) LoggerFactory.getLogger(Diary.class);
            diary.setLevel(Level.WARN);
            village.start(controller);
            welcome(site, controller, village);
            diary.setLevel(null);
        });
    }

    private static void giveAPast(Path folder, Site site, Series series, Plant plant) throws IOException {
        var past = new DemoPast(site, series, plant.time());
        past.writeTo(folder);
        past.soc().ifPresent(soc -> plant.sources(BatteryBank.class).forEach(battery -> battery.setSoc(soc)));
    }

    /** Control stops first, then the village, then the broker, so that neither side complains of the other's going. */
    private static CentralController startController(
            Service service, WiredVillage village, ControllerSettings settings) {
        try {
            var controller = new CentralController(settings);
            service.onStop(controller::close);
            return controller;
        } finally {
            service.onStop(village::close);
        }
    }

    private void welcome(Site site, CentralController controller, WiredVillage village) throws IOException {
        PrintWriter out = command.commandLine().getOut();
        Cpu customer = site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .findFirst()
                .orElseThrow();
        Staff staff = controller.staff();
        staff.people().put(VISITOR, Optional.of(Role.ADMINISTRATOR), Optional.of(Passwords.suggest()), VISITOR);
        String token =
                ServerOptions.adminToken().isPresent() ? "$" + ServerOptions.TOKEN_VARIABLE : newToken(staff.tokens());
        out.println(site.name() + " is running, with " + site.cpus().size() + " CPUs. Ctrl-C stops it.");
        out.println("  Open   " + controller.address() + "enter?key="
                + staff.sessions().linkFor(VISITOR));
        out.println(
                "  API    curl -H \"Authorization: Bearer " + token + "\" " + controller.address() + "api/v1/status");
        out.println("  MQTT   " + controller.broker());
        out.println("  Meter  ./jonaki device read --tcp " + village.devicesOf(customer.id())
                + " --unit 1 --profile eastron-sdm230");
    }

    private static String newToken(Tokens tokens) throws IOException {
        if (tokens.all().stream().anyMatch(token -> token.name().equals(VISITOR))) {
            tokens.revoke(VISITOR, VISITOR);
        }
        return tokens.make(VISITOR, Role.ADMINISTRATOR, VISITOR);
    }

    /** In a real controller's folder, the simulated CPUs would take the places of the real ones. */
    private static Path claimed(Path folder) throws IOException {
        try (DataFolder data = DataFolder.open(folder)) {
            if (Files.exists(folder.resolve(Sql.FILE)) && !Files.exists(folder.resolve(VISITOR))) {
                throw new BadInputException(
                        folder + ": this is a real controller's data folder. Give the demo another.");
            }
            data.replace(VISITOR, "This folder is the demo's.");
        }
        return folder;
    }

    private static Path temporaryFolder(Service service) {
        TemporaryFolder folder = TemporaryFolder.create();
        service.onStop(folder::close);
        return folder.path();
    }
}
