package org.jonaki.cli;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.modbus.TcpBus;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Quantity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "device", description = "Talk to one meter, inverter or genset controller.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DeviceCommand {
    /** Printed for every device, with no value where it has none. */
    private static final List<Quantity> ALWAYS = List.of(
            Quantity.POWER_W, Quantity.VOLTAGE_V, Quantity.FREQUENCY_HZ, Quantity.IMPORT_WH, Quantity.EXPORT_WH);

    @Spec
    private CommandSpec command;

    @Command(name = "read", description = "Read a device once. Nothing is written to it.", sortOptions = false)
    int read(
            @Option(names = "--tcp", paramLabel = "HOST:PORT", required = true, description = "Its Modbus TCP address.")
                    Endpoint endpoint,
            @Option(names = "--unit", paramLabel = "N", defaultValue = "1", description = "Its unit id (default: 1).")
                    int unit,
            @Option(
                            names = "--profile",
                            paramLabel = "NAME",
                            required = true,
                            completionCandidates = Profiles.class,
                            description = "One of: ${COMPLETION-CANDIDATES}.")
                    Profile profile,
            @Mixin Output output)
            throws IOException {
        if (unit < 0 || unit > 255) {
            throw new BadInputException("--unit is " + unit + ", but must be between 0 and 255");
        }
        try (var bus = new TcpBus(endpoint)) {
            output.print(facts(profile.driver(profile.roles().get(0), 0).read(bus.unit(unit))));
            return Jonaki.DONE;
        } catch (DeviceException e) {
            command.commandLine().getErr().println("jonaki: " + endpoint + ", unit " + unit + ": " + e.getMessage());
            return Jonaki.FAILED;
        }
    }

    private static Map<String, Object> facts(Sample sample) {
        var facts = new LinkedHashMap<String, Object>();
        Stream.concat(ALWAYS.stream(), sample.readings().byQuantity().keySet().stream())
                .forEach(quantity -> facts.put(
                        quantity.name().toLowerCase(Locale.ROOT),
                        sample.readings().valid(quantity).stream().boxed().findFirst()));
        facts.put("state", sample.state().name().toLowerCase(Locale.ROOT));
        return facts;
    }

    static final class Profiles implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Profile.labels().iterator();
        }
    }
}
