package org.jonaki.cli;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.Callable;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "controller", description = "Run the central controller of a real village.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ControllerCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--site", paramLabel = "YAML", description = "Site file (default: site.yaml in the data folder).")
    private @Nullable Path siteFile;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "jonaki-data",
            description = "Data folder (default: ${DEFAULT-VALUE}).")
    private Path data;

    @Mixin
    private ServerOptions server;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "Use this MQTT broker, not the embedded one: tcp://HOST:PORT.")
    private @Nullable BrokerUrl external;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "Port of the embedded broker (default: 1883).")
    private @Nullable Integer mqttPort;

    @Option(
            names = "--mqtt-bind",
            paramLabel = "ADDRESS",
            description =
                    "Address of the embedded broker (default: 127.0.0.1). It has no log-in: whoever can reach it can switch the village.")
    private @Nullable InetAddress mqttBind;

    @Override
    public Integer call() throws InterruptedException {
        Path file = siteFile == null ? data.resolve("site.yaml") : siteFile;
        if (siteFile == null && !Files.exists(file)) {
            throw new BadInputException(file + ": no such file. Put the site file there, or name it with --site.");
        }
        Site site = SiteFile.read(file);
        if (site.cpus().isEmpty()) {
            throw new BadInputException(file + ": a live site needs cpus. See examples/sites/demo.yaml.");
        }
        var settings = new ControllerSettings(
                site,
                data,
                server.httpPort(),
                broker(),
                ServerOptions.adminToken(),
                Pace.REAL_TIME,
                InstantSource.system());
        return Service.run(service -> {
            var controller = new CentralController(settings);
            service.onStop(controller::close);
            PrintWriter out = command.commandLine().getOut();
            out.println("The controller of " + site.name() + " is running. Ctrl-C stops it.");
            out.println("  Open   " + controller.address());
            out.println("  MQTT   " + controller.broker());
            out.println("  Token  "
                    + (settings.adminToken().isPresent()
                            ? "$" + ServerOptions.TOKEN_VARIABLE
                            : data.resolve("admin-token")));
        });
    }

    private ControllerSettings.Broker broker() {
        if (external == null) {
            return new ControllerSettings.Embedded(new InetSocketAddress(
                    mqttBind == null ? InetAddress.getLoopbackAddress() : mqttBind,
                    mqttPort == null ? BrokerUrl.DEFAULT_PORT : ServerOptions.port("--mqtt-port", mqttPort)));
        }
        if (mqttPort != null || mqttBind != null) {
            throw new BadInputException(
                    "--mqtt-port and --mqtt-bind set up the embedded broker, which --broker replaces");
        }
        return new ControllerSettings.External(external);
    }
}
