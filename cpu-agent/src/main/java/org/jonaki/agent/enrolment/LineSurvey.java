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
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Profiles;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.technician.Glance;
import org.jonaki.agent.technician.Scan;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scans the lines that a join code named, and lists what answers for the controller. It only reads. */
public record LineSurvey(Function<BusAddress, Bus> buses, Path devices) implements Survey {
    public static final LineSurvey OF_THIS_MACHINE = new LineSurvey(ModbusBus::new, Path.of("/dev"));

    private static final Logger LOG = LoggerFactory.getLogger(LineSurvey.class);
    private static final Duration TIMEOUT = Duration.ofMillis(200);

    /** A serial port on which nothing answers takes over a minute. */
    @Override
    public List<Inventory.Device> run(List<String> lines, BooleanSupplier enough) {
        List<Profile> profiles =
                Profiles.SHIPPED.stream().map(Profiles::shipped).toList();
        var scan = new Scan(buses, profiles, Scan.usualUnits(profiles), TIMEOUT);
        return lines.stream()
                .flatMap(this::spellings)
                .flatMap(settings -> firstFinds(scan, settings, enough).stream())
                .limit(Inventory.MOST_DEVICES)
                .map(LineSurvey::device)
                .toList();
    }

    /** For each line that a name stands for, the settings at which it may be. */
    private Stream<List<BusAddress>> spellings(String line) {
        if (line.startsWith("tcp://") || line.startsWith("rtu-tcp://")) {
            Endpoint endpoint = Endpoint.parse(line.substring(line.indexOf("//") + 2));
            return Stream.of(List.of(new BusAddress.Tcp(endpoint, line.startsWith("rtu"))));
        }
        return (line.equals("usb") ? usbPorts() : Stream.of(line)).map(Scan::usualSettings);
    }

    /** By their sockets where udev names those, since the numbers of ttyUSB change. */
    private Stream<String> usbPorts() {
        Map<Path, Path> bySocket = entries(devices.resolve("serial/by-path"))
                .collect(Collectors.toMap(LineSurvey::target, link -> link, (first, second) -> first));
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

    private static List<Scan.Find> firstFinds(Scan scan, List<BusAddress> settings, BooleanSupplier enough) {
        try {
            for (int i = 0; i < settings.size() && !enough.getAsBoolean(); i++) {
                Scan.Result result = scan.run(List.of(settings.get(i)), address -> {});
                if (!result.isEmpty()) {
                    return result.finds();
                }
            }
        } catch (DeviceException e) {
            LOG.debug("cannot scan {}", settings.get(0), e);
        }
        return List.of();
    }

    private static Inventory.Device device(Scan.Find find) {
        Inventory.Line line = find.address() instanceof BusAddress.Serial serial
                ? new Inventory.Serial(serial.port(), serial.baud(), serial.framing())
                : new Inventory.Tcp(find.address().toString(), ((BusAddress.Tcp) find.address()).rtu());
        return new Inventory.Device(
                new Id(Spelling.word(find.glance().role())),
                new Id(find.profile().name()),
                line,
                find.unit(),
                Glance.summary(find.glance().sample()));
    }
}
