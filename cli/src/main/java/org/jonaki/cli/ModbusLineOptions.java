package org.jonaki.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jonaki.agent.commissioning.BusScan;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.HostPort;
import org.jonaki.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name one Modbus line. */
final class ModbusLineOptions {
    @Option(names = "--tcp", paramLabel = "HOST:PORT", description = "Modbus TCP.")
    private @Nullable HostPort tcp;

    @Option(names = "--rtu-tcp", paramLabel = "HOST:PORT", description = "Modbus RTU through a transparent gateway.")
    private @Nullable HostPort rtuTcp;

    @Option(names = "--serial", paramLabel = "PORT", description = "Modbus RTU on a serial port, such as /dev/ttyUSB0.")
    private @Nullable String serial;

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "With --serial (default: 9600, or all usual speeds in a scan).")
    private @Nullable Integer baud;

    @Option(
            names = "--framing",
            paramLabel = "8N1",
            description = "With --serial: 8N1, 8E1, 8O1 or 8N2 (default: 8N1, and 8E1 too in a scan).")
    private @Nullable String framing;

    BusAddress address() {
        return candidates().get(0);
    }

    /** The line settings that the options allow, most likely first. */
    List<BusAddress> candidates() {
        if (Stream.of(tcp, rtuTcp, serial).filter(Objects::nonNull).count() != 1) {
            throw new BadInputException("give one of --tcp, --rtu-tcp and --serial");
        }
        if (serial != null) {
            return serial(serial);
        }
        if (baud != null || framing != null) {
            throw new BadInputException("--baud and --framing go only with --serial");
        }
        return List.of(new BusAddress.Tcp(tcp != null ? tcp : requireNonNull(rtuTcp), tcp == null));
    }

    private List<BusAddress> serial(String port) {
        if (baud != null && !BusAddress.Serial.BAUDS.contains(baud)) {
            throw new BadInputException("--baud is " + baud + ", but must be " + BusAddress.Serial.BAUDS.description());
        }
        List<String> framings = framing == null ? BusScan.FRAMINGS : List.of(framing.toUpperCase(Locale.ROOT));
        if (!BusAddress.Serial.FRAMINGS.containsAll(framings)) {
            throw new BadInputException("--framing is " + BadInputException.quote(framings.get(0))
                    + ", but must be one of " + BusAddress.Serial.FRAMINGS);
        }
        return BusScan.settings(port, baud == null ? BusScan.BAUDS : List.of(baud), framings);
    }
}
