package org.jonaki.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.server.ControlReasons;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.ModbusServer;
import org.jonaki.simulator.realtime.PlantLoop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = {
            "Serve only a simulated plant's Modbus devices, for a real agent or another controller.",
            "It runs until Ctrl-C."
        },
        sortOptions = false)
final class SimServeCommand extends Subcommand {
    private static final int MAX_PORTS = 300;

    @Mixin
    private PlantOptions plant;

    @Option(
            names = "--cpu",
            paramLabel = "ID",
            split = ",",
            description = "Serve only these CPUs' devices (default: all).")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "For Modbus TCP, which has no log-in (default: 127.0.0.1).")
    private InetAddress bind = InetAddress.getLoopbackAddress();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "Of the first CPU; each has the next. 0 for any (default: ${DEFAULT-VALUE}).")
    private int port = 5020;

    @Option(
            names = "--rtu",
            paramLabel = "DEVICE",
            description = "Serve Modbus RTU on this serial port instead, at 8N1.")
    private @Nullable String serialPort;

    @Option(names = "--baud", paramLabel = "N", defaultValue = "9600", description = "Default: ${DEFAULT-VALUE}.")
    private int baud;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Site site = plant.site();
        EmulatedHardware hardware = plant.build(site, plant.series(site));
        List<Cpu> cpus = chosen(site);
        OptionChecks.between("--baud", baud, 300, 921_600);
        return ServiceLifecycle.run(service -> {
            var lines = new ArrayList<String>();
            if (serialPort == null) {
                lines.addAll(overTcp(service, hardware, cpus));
            } else {
                String line = serialPort;
                service.onStop(ModbusServer.overRtu(line, baud, hardware, cpus)::close);
                cpus.forEach(cpu -> lines.addAll(describe(hardware, cpu, line, lines.size() + 1)));
            }
            var pacer = new PlantLoop(hardware, plant.pace());
            service.onStop(pacer::close);
            pacer.start();
            lines.forEach(out()::println);
            out().println("The plant of " + site.name() + " is running. Ctrl-C stops it.");
        });
    }

    private List<Cpu> chosen(Site site) {
        List<String> known = site.cpus().stream().map(cpu -> cpu.id().text()).toList();
        only.stream().filter(id -> !known.contains(id)).findFirst().ifPresent(id -> {
            throw new BadInputException(
                    "--cpu is " + BadInputException.quote(id) + ", which " + site.name() + " does not have");
        });
        return site.cpus().stream()
                .filter(cpu -> only.isEmpty() || only.contains(cpu.id().text()))
                .toList();
    }

    private List<String> overTcp(ServiceLifecycle service, EmulatedHardware hardware, List<Cpu> cpus) {
        if (cpus.size() > MAX_PORTS) {
            throw new BadInputException(
                    "the simulator serves up to " + MAX_PORTS + " CPUs over TCP. Choose some with --cpu.");
        }
        var lines = new ArrayList<String>();
        for (int n = 0; n < cpus.size(); n++) {
            var address = new InetSocketAddress(bind, port == 0 ? 0 : OptionChecks.port("--port", port + n));
            ModbusServer gateway = ModbusServer.overTcp(address, hardware, cpus.get(n));
            service.onStop(gateway::close);
            lines.addAll(describe(hardware, cpus.get(n), bind.getHostAddress() + ":" + gateway.port(), 1));
        }
        return lines;
    }

    /** A line for each unit. */
    private static List<String> describe(EmulatedHardware hardware, Cpu cpu, String where, int firstUnit) {
        String coils = cpu.categories().isEmpty() ? "" : ", coils from 0: " + ControlReasons.list(cpu.categories());
        var lines = new ArrayList<String>();
        for (EmulatedHardware.FittedDevice unit : hardware.unitsAt(cpu.id())) {
            String line =
                    where + "  unit " + (firstUnit + lines.size()) + "  " + unit.make() + "  " + unit.description();
            lines.add(lines.isEmpty() ? line + coils : line);
        }
        return lines;
    }
}
