package org.jonaki.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.wire.TemporaryFolder;
import org.jonaki.simulator.wire.WiredVillage;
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
    @Spec
    private CommandSpec command;

    @Mixin
    private PlantOptions plant;

    @Mixin
    private ServerOptions server;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "Port of the MQTT broker (default: any free one).")
    private int mqttPort;

    @Option(names = "--data", paramLabel = "DIR", description = "Data folder (default: a temporary one).")
    private @Nullable Path data;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Pace pace = plant.pace();
        int httpPort = server.httpPort();
        var mqtt = new InetSocketAddress(InetAddress.getLoopbackAddress(), ServerOptions.port("--mqtt-port", mqttPort));
        Hardware hardware = plant.build();
        Site site = hardware.plant().site();
        return Service.run(service -> {
            var village = new WiredVillage(hardware, pace);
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

    private static Path temporaryFolder(Service service) {
        TemporaryFolder folder = TemporaryFolder.create();
        service.onStop(folder::close);
        return folder.path();
    }
}
