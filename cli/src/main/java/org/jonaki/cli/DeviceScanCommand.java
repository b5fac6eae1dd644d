package org.jonaki.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.agent.commissioning.AgentFileSnippet;
import org.jonaki.agent.commissioning.BusScan;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scan",
        description =
                "Find the devices on one serial port or host, and print their lines for the agent file. It only reads.",
        sortOptions = false)
final class DeviceScanCommand extends Subcommand {
    private static final Pattern SPAN = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3}))?");

    @Mixin
    private ModbusLineOptions line;

    @Option(
            names = "--units",
            paramLabel = "LIST",
            split = ",",
            description = "Such as 1-247 or 3,126 (default: 1-10, and the makers' usual ones).")
    private List<String> units = new ArrayList<>();

    @Option(
            names = "--profile",
            paramLabel = "YAML",
            description = "A profile of your own, to try first. May be repeated.")
    private List<DeviceProfile> own = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "MS",
            description = "How long to wait for each unit (default: ${DEFAULT-VALUE}).")
    private int timeoutMs = 200;

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() throws IOException {
        OptionChecks.between("--timeout", timeoutMs, 20, 5_000);
        List<DeviceProfile> profiles = Stream.concat(own.stream(), ProfileLibrary.inScanOrder().stream())
                .distinct()
                .toList();
        List<Integer> ids = units.isEmpty()
                ? BusScan.commonUnits(profiles)
                : units.stream().flatMap(DeviceScanCommand::span).distinct().toList();
        try {
            var scan = new BusScan(ModbusBus::new, profiles, ids, Duration.ofMillis(timeoutMs));
            String trying = "Trying " + ids.size() + " unit ids at ";
            BusScan.Result result = scan.run(line.candidates(), address -> err().println(trying + address.yaml()));
            print(result);
            if (result.devices().isEmpty()) {
                err().println(
                                "jonaki: no known device answered. Check its power, and that A and B are not swapped; then try --units 1-247 or a longer --timeout.");
            }
            return result.devices().isEmpty() ? RootCommand.FAILED : RootCommand.DONE;
        } catch (DeviceException e) {
            err().println("jonaki: " + line.address() + ": " + e.getMessage());
            return RootCommand.FAILED;
        }
    }

    private void print(BusScan.Result result) throws IOException {
        if (output.isJson()) {
            output.print(new CommandResult()
                    .addList("devices", result.devices(), DeviceScanCommand::facts)
                    .add("unknown_units", result.unknownUnits())
                    .add("config", AgentFileSnippet.of(result)));
        } else if (!result.isEmpty()) {
            out().println(AgentFileSnippet.of(result));
        }
    }

    private static CommandResult facts(BusScan.FoundDevice find) {
        var facts = new CommandResult()
                .add("unit", find.unit())
                .add("profile", find.profile().name())
                .add("kind", Spelling.word(find.probe().role()))
                .addList("also_fits", find.otherProfiles(), DeviceProfile::name);
        if (find.address() instanceof BusAddress.Serial serial) {
            facts.add("baud", serial.baud()).add("framing", serial.framing());
        }
        return facts;
    }

    private static Stream<Integer> span(String text) {
        Matcher ends = SPAN.matcher(text.strip());
        int first = ends.matches() ? Integer.parseInt(ends.group(1)) : 0;
        int last = first > 0 && ends.group(2) != null ? Integer.parseInt(ends.group(2)) : first;
        if (first < 1 || last < first || last > 255) {
            throw new BadInputException(
                    "--units has " + BadInputException.quote(text) + ", but takes ids from 1 to 255, such as 1-20,126");
        }
        return IntStream.rangeClosed(first, last).boxed();
    }
}
