package org.jonaki.cli;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.DataFolderSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ScopeType;

@Command(
        name = "controller",
        description = "Run the central controller of a real village. Begin with: jonaki controller init",
        sortOptions = false,
        subcommands = {
            InitCommand.class,
            AccessCommands.PersonCommand.class,
            AccessCommands.TokenCommand.class,
            AccessCommands.NeighbourCommand.class,
            DataFolderCommands.ImportCommand.class,
            DataFolderCommands.BackupCommand.class,
            DataFolderCommands.RestoreCommand.class,
            DataFolderCommands.VerifyCommand.class,
            DataFolderCommands.ExportSeriesCommand.class
        })
final class ControllerCommand extends Subcommand {
    private static final Path SERVICE_DATA = Path.of("/var/lib/jonaki");
    private static final Path SERVICE_SITE = Path.of("/etc/jonaki/site.yaml");

    @Option(
            names = "--data",
            scope = ScopeType.INHERIT,
            paramLabel = "DIR",
            description = "Data folder (default: /var/lib/jonaki if that exists, or else jonaki-data).")
    private @Nullable Path data;

    @Option(
            names = "--site",
            scope = ScopeType.INHERIT,
            paramLabel = "YAML",
            description =
                    "Site file (default: /etc/jonaki/site.yaml for /var/lib/jonaki, or else site.yaml in the data folder).")
    private @Nullable Path siteFile;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where HTTPS and the embedded broker listen; 0.0.0.0 for every network (default: 127.0.0.1).")
    private InetAddress bind = InetAddress.getLoopbackAddress();

    @Option(
            names = "--address",
            paramLabel = "HOST",
            description = "A name or address that CPUs are to find it at, now or after a move. May be repeated.")
    private List<String> announced = new ArrayList<>();

    @Mixin
    private ServerOptions server;

    @Option(
            names = "--https-port",
            paramLabel = "N",
            description =
                    "Port of the pages and the API for everyone else, and of joining (default: ${DEFAULT-VALUE}).")
    private int httpsPort = 8443;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "Port of the embedded broker (default: 8883).")
    private @Nullable Integer mqttPort;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description =
                    "Use this MQTT broker, not the embedded one: ssl://HOST:PORT, or tcp://127.0.0.1:PORT on a bench.")
    private @Nullable BrokerUrl external;

    /** A command under this one, which shares its {@code --data} and {@code --site}. */
    abstract static class Child extends Subcommand {
        @ParentCommand
        ControllerCommand controller;

        final DataFolderSetup setup() {
            return new DataFolderSetup(controller.data());
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        Site site = site();
        var settings = new ControllerSettings(
                        site,
                        data(),
                        web(),
                        broker(),
                        ServerOptions.adminToken(),
                        TimeScale.REAL_TIME,
                        InstantSource.system(),
                        InstantSource.system())
                .withInflux(server.influx());
        return ServiceLifecycle.run(service -> {
            var controller = new CentralController(settings);
            service.onStop(controller::close);
            service.feedWatchdog(controller::lastCycleAt);
            out().println("The controller of " + site.name() + " is running. Ctrl-C stops it.");
            out().println("  Open   " + controller.address());
            out().println("  HTTPS  " + controller.secureAddress());
            out().println("  MQTT   " + controller.broker());
            if (bind.isLoopbackAddress()) {
                out().println("Only this machine can reach it. To let CPUs and phones in, add --bind 0.0.0.0");
            }
            if (controller.auth().users().all().isEmpty()) {
                out().println("Nobody can sign in yet. Run: jonaki controller person NAME --role administrator --data "
                        + data());
            }
        });
    }

    Path data() {
        if (data != null) {
            return data;
        }
        return Files.isDirectory(SERVICE_DATA) ? SERVICE_DATA : Path.of("jonaki-data");
    }

    Path siteFile() {
        if (siteFile != null) {
            return siteFile;
        }
        return data().equals(SERVICE_DATA) && Files.exists(SERVICE_SITE)
                ? SERVICE_SITE
                : data().resolve(DataFolderSetup.SITE_FILE);
    }

    String startCommand() {
        return siteFile().equals(SERVICE_SITE)
                ? "sudo systemctl restart jonaki-controller"
                : "jonaki controller --data " + data() + (siteFile == null ? "" : " --site " + siteFile)
                        + " --bind 0.0.0.0";
    }

    Site site() {
        Path file = siteFile();
        if (siteFile == null && !Files.exists(file)) {
            throw new BadInputException(
                    file + ": no such file. Run jonaki controller init, or name a site file with --site.");
        }
        Site site = SiteFile.read(file);
        if (site.cpus().isEmpty()) {
            throw new BadInputException(
                    file + ": a live site needs cpus for its sources. See examples/sites/demo.yaml.");
        }
        return site;
    }

    private ControllerSettings.Web web() {
        for (String host : announced) {
            if (!host.matches(JoinCode.HOST) || announced.size() > JoinCode.MAX_HOSTS) {
                throw new BadInputException("--address is " + BadInputException.quote(host)
                        + ", but must be a name or address with no port, given at most " + JoinCode.MAX_HOSTS
                        + " times");
            }
        }
        int httpPort = server.httpPort();
        var https = new InetSocketAddress(bind, OptionChecks.port("--https-port", httpsPort));
        return new ControllerSettings.Web(httpPort, https, announced, Optional.empty());
    }

    private ControllerSettings.Broker broker() {
        if (external == null) {
            return new ControllerSettings.Embedded(new InetSocketAddress(
                    bind, mqttPort == null ? BrokerUrl.SECURE_PORT : OptionChecks.port("--mqtt-port", mqttPort)));
        }
        if (mqttPort != null) {
            throw new BadInputException("--mqtt-port sets up the embedded broker, which --broker replaces");
        }
        return new ControllerSettings.External(external);
    }
}
