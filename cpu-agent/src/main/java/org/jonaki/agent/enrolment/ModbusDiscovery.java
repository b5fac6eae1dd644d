package org.jonaki.agent.enrolment;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.commissioning.BusScan;
import org.jonaki.agent.commissioning.DeviceProbe;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scans the lines that a join code named, and lists what answers for the controller. It only reads. */
public record ModbusDiscovery(Function<BusAddress, RegisterBus> buses, Path devices) {
    public static final ModbusDiscovery OF_THIS_MACHINE = new ModbusDiscovery(ModbusBus::new, Path.of("/dev"));

    private static final Logger LOG = LoggerFactory.getLogger(ModbusDiscovery.class);
    private static final Duration TIMEOUT = Duration.ofMillis(200);

    /** A serial port on which nothing answers takes over a minute. It ends early once {@code cancelled} is true. */
    public List<Inventory.Device> run(List<String> lines, BooleanSupplier cancelled) {
        List<DeviceProfile> profiles = ProfileLibrary.inScanOrder();
        var scan = new BusScan(buses, profiles, BusScan.commonUnits(profiles), TIMEOUT);
        return lines.stream()
                .flatMap(this::candidateAddresses)
                .flatMap(settings -> scanUntilFound(scan, settings, cancelled).stream())
                .limit(Inventory.MOST_DEVICES)
                .map(ModbusDiscovery::device)
                .toList();
    }

    /** For each line that a name stands for, the settings at which it may be. */
    private Stream<List<BusAddress>> candidateAddresses(String line) {
        if (line.startsWith("tcp://") || line.startsWith("rtu-tcp://")) {
            HostPort endpoint = HostPort.parse(line.substring(line.indexOf("//") + 2));
            return Stream.of(List.of(new BusAddress.Tcp(endpoint, line.startsWith("rtu"))));
        }
        return (line.equals("usb") ? usbPorts() : Stream.of(line))
                .map(port -> BusScan.settings(port, BusScan.BAUDS, BusScan.FRAMINGS));
    }

    /** By their sockets where udev names those, since the numbers of ttyUSB change. */
    private Stream<String> usbPorts() {
        Map<Path, Path> bySocket = entries(devices.resolve("serial/by-path"))
                .collect(Collectors.toMap(ModbusDiscovery::target, link -> link, (first, second) -> first));
        return entries(devices)
                .filter(port -> String.valueOf(port.getFileName()).matches("tty(USB|ACM)\\d+"))
                .map(port -> bySocket.getOrDefault(target(port), port).toString());
    }

    private static Stream<Path> entries(Path folder) {
        String[] names = folder.toFile().list();
        return names == null ? Stream.empty() : Stream.of(names).sorted().map(folder::resolve);
    }

    private static Path target(Path link) {
        try {
            return link.toRealPath();
        } catch (IOException e) {
            return link;
        }
    }

    private static List<BusScan.FoundDevice> scanUntilFound(
            BusScan scan, List<BusAddress> settings, BooleanSupplier cancelled) {
        try {
            for (int i = 0; i < settings.size() && !cancelled.getAsBoolean(); i++) {
                BusScan.Result result = scan.run(List.of(settings.get(i)), address -> {});
                if (!result.isEmpty()) {
                    return result.devices();
                }
            }
        } catch (DeviceException e) {
            LOG.debug("cannot scan {}", settings.get(0), e);
        }
        return List.of();
    }

    private static Inventory.Device device(BusScan.FoundDevice found) {
        Inventory.Line line = found.address() instanceof BusAddress.Serial serial
                ? new Inventory.Serial(serial.port(), serial.baud(), serial.framing())
                : new Inventory.Tcp(found.address().toString(), ((BusAddress.Tcp) found.address()).rtu());
        var kind = new Id(Spelling.word(found.probe().role()));
        String summary = DeviceProbe.summary(found.probe().sample());
        return new Inventory.Device(kind, new Id(found.profile().name()), line, found.unit(), summary);
    }
}
