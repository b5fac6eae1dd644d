package org.jonaki.cli;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jonaki.agent.commissioning.DeviceProbe;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "read", description = "Read a device once. Nothing is written to it.", sortOptions = false)
final class DeviceReadCommand extends Subcommand {
    /** Printed for every device, with no value where it has none. */
    private static final List<Quantity> ALWAYS = List.of(
            Quantity.POWER_W, Quantity.VOLTAGE_V, Quantity.FREQUENCY_HZ, Quantity.IMPORT_WH, Quantity.EXPORT_WH);

    @Mixin
    private ModbusLineOptions line;

    @Option(names = "--unit", paramLabel = "N", defaultValue = "1", description = "Its unit id (default: 1).")
    private int unit;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            required = true,
            description = "One that `jonaki device profiles` lists, or your own YAML file.")
    private DeviceProfile profile;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "meter, pv or battery, for a SunSpec device that is several (default: its inverter).")
    private @Nullable String kind;

    @Option(
            names = "--rated-kw",
            paramLabel = "KW",
            description = "A power past five times this is refused (default: the profile's).")
    private @Nullable Double ratedKw;

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() throws IOException {
        BusAddress address = line.address();
        int minUnit = address instanceof BusAddress.Tcp tcp && !tcp.rtu() ? 0 : 1;
        OptionChecks.between("--unit", unit, minUnit, 255);
        if (ratedKw != null && !Range.POSITIVE.contains(ratedKw)) {
            throw new BadInputException("--rated-kw must be " + Range.POSITIVE.description());
        }
        String where = "jonaki: " + address + ", unit " + unit + ": ";
        try (RegisterBus bus = new ModbusBus(address)) {
            DeviceProbe probe =
                    DeviceProbe.read(bus, profile, roles(), unit, ratedKw == null ? profile.ratedKw() : ratedKw);
            output.print(facts(probe));
            probe.sample().implausibility().ifPresent(doubt -> err().println(where + doubt));
            return probe.sample().implausibility().isEmpty() ? RootCommand.DONE : RootCommand.FAILED;
        } catch (DeviceException e) {
            err().println(where + e.getMessage());
            return RootCommand.FAILED;
        }
    }

    private List<DeviceRole> roles() {
        List<DeviceRole> roles = profile.roles().stream()
                .filter(role -> kind == null || role.name().equalsIgnoreCase(kind))
                .toList();
        if (roles.isEmpty()) {
            throw new BadInputException("--kind must be one of "
                    + profile.roles().stream().map(Spelling::word).toList() + " for " + profile);
        }
        return roles;
    }

    private CommandResult facts(DeviceProbe probe) {
        Readings readings = probe.sample().readings();
        var facts = new CommandResult();
        ALWAYS.forEach(quantity -> facts.add(RegisterMap.nameOf(quantity), null));
        for (Quantity quantity : readings.byQuantity().keySet()) {
            OptionalDouble value = readings.valid(quantity);
            facts.add(RegisterMap.nameOf(quantity), value.isPresent() ? value.getAsDouble() : null);
        }
        // Only the agent, which holds its contact, can tell a two-wire genset's state.
        boolean twoWire = profile.twoWireStart().isPresent();
        SourceState state = twoWire ? SourceState.UNKNOWN : probe.sample().state();
        return facts.add("state", Spelling.word(state)).add("kind", Spelling.word(probe.role()));
    }
}
