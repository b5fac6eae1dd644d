package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.simulator.Settlers;
import org.jonaki.simulator.WiredVillage;
import org.jonaki.simulator.plant.MadeUpSeries;
import org.jonaki.simulator.plant.Plant;
import org.jspecify.annotations.Nullable;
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
    private static final Range SPEEDS = Range.between(0.1, 3_600);

    /** Sunset, the evening peak and the genset are then not far off. */
    private static final LocalTime AFTERNOON = LocalTime.of(15, 0);

    @Spec
    private CommandSpec command;

    @Option(names = "--series", paramLabel = "CSV", description = "Load and solar yield to follow (default: made up).")
    private @Nullable Path seriesFile;

    @Option(names = "--site", paramLabel = "YAML", description = "Site file (default: examples/sites/demo.yaml).")
    private @Nullable Path siteFile;

    @Option(
            names = "--speed",
            paramLabel = "X",
            defaultValue = "1",
            description = "How many times faster than real time, up to 3600 (default: ${DEFAULT-VALUE}).")
    private double speed;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description =
                    "Local time to begin at: 18:30 or 2016-03-01T18:30 (default: the series' first row, or 15:00).")
    private @Nullable String start;

    @Mixin
    private ServerOptions server;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "Port of the MQTT broker (default: any free one).")
    private int mqttPort;

    @Option(names = "--data", paramLabel = "DIR", description = "Data folder (default: a temporary one).")
    private @Nullable Path data;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!SPEEDS.contains(speed)) {
            throw new BadInputException("--speed must be " + SPEEDS.description());
        }
        var pace = new Pace(speed);
        int httpPort = server.httpPort();
        var mqtt = new InetSocketAddress(InetAddress.getLoopbackAddress(), ServerOptions.port("--mqtt-port", mqttPort));
        Site site = Settlers.moveInto(siteFile == null ? demoSite() : SiteFile.read(siteFile));
        Series series = seriesFile == null
                ? MadeUpSeries.forSite(site, LocalDate.now(site.timezone()))
                : SeriesFile.read(seriesFile, site.timezone());
        Instant begin = begin(series.time(0).atZone(site.timezone()));
        return Service.run(service -> {
            var village = new WiredVillage(site, series, begin, pace);
            var controller = startController(
                    service,
                    village,
                    new ControllerSettings(
                            site,
                            data == null ? temporaryFolder(service) : data,
                            httpPort,
                            new ControllerSettings.Embedded(mqtt),
                            ServerOptions.adminToken(),
                            pace,
                            () -> village.look(Plant::time)));
            service.onStop(controller::standDown);
            village.start(controller.broker());
            welcome(site, controller, village);
        });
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

    private Instant begin(ZonedDateTime firstRow) {
        if (start == null) {
            return (seriesFile == null ? firstRow.with(AFTERNOON) : firstRow).toInstant();
        }
        try {
            return start.contains("-")
                    ? LocalDateTime.parse(start.replace(' ', 'T'))
                            .atZone(firstRow.getZone())
                            .toInstant()
                    : firstRow.with(LocalTime.parse(start, DateTimeFormatter.ofPattern("H:mm[:ss]")))
                            .toInstant();
        } catch (DateTimeParseException e) {
            throw new BadInputException(
                    "--start is " + BadInputException.quote(start) + ", but must be like 18:30 or 2016-03-01T18:30", e);
        }
    }

    private void welcome(Site site, CentralController controller, WiredVillage village) {
        PrintWriter out = command.commandLine().getOut();
        Cpu customer = site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .findFirst()
                .orElseThrow();
        String token =
                ServerOptions.adminToken().isPresent() ? "$" + ServerOptions.TOKEN_VARIABLE : controller.adminToken();
        out.println(site.name() + " is running, with " + site.cpus().size() + " CPUs. Ctrl-C stops it.");
        out.println("  Open   " + controller.address());
        out.println(
                "  API    curl -H \"Authorization: Bearer " + token + "\" " + controller.address() + "api/v1/status");
        out.println("  MQTT   " + controller.broker());
        out.println("  Meter  ./jonaki device read --tcp " + village.devicesOf(customer.id())
                + " --unit 1 --profile eastron-sdm230");
    }

    private static Site demoSite() throws IOException {
        try (InputStream in = requireNonNull(DemoCommand.class.getResourceAsStream("demo.yaml"))) {
            return SiteFile.parse(new TextFile("demo.yaml", new String(in.readAllBytes(), UTF_8)));
        }
    }

    private static Path temporaryFolder(Service service) {
        try {
            Path folder = Files.createTempDirectory("jonaki-demo");
            service.onStop(() -> delete(folder));
            return folder;
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot make a temporary data folder: " + e.getMessage() + ". Name one with --data.", e);
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
