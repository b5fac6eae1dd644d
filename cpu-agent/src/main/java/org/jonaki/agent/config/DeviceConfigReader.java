package org.jonaki.agent.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.agent.device.DeviceInstallation;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;

/** Reads an agent file's meters and sources, and checks that those on one line agree. */
final class DeviceConfigReader {
    private static final int MAX_SOURCES = 16;

    /** Each breaker is a line of every meter interval. */
    private static final int MAX_BREAKERS = Interval.MOST_LINES;

    private static final Duration MAX_METER_POLL_PERIOD = Duration.ofSeconds(1);
    private static final List<String> ADDRESS_KEYS = List.of("tcp", "rtu_tcp", "serial");

    private static final List<String> SOURCE_KINDS = Stream.of(DeviceRole.values())
            .filter(DeviceRole::isSource)
            .map(Spelling::word)
            .toList();

    private final Path folder;
    private final PinConfigReader pins;
    private final Map<String, BusAddress> busesByName = new HashMap<>();
    private final Set<List<Object>> units = new HashSet<>();

    DeviceConfigReader(Path folder, PinConfigReader pins) {
        this.folder = folder;
        this.pins = pins;
    }

    List<DeviceConfig> read(YamlSection agent) {
        var devices = new ArrayList<DeviceConfig>();
        agent.optional("meter").ifPresent(field -> devices.add(meter(DeviceConfig.METER, field.section())));
        agent.optional("line_meter").ifPresent(field -> devices.add(meter(DeviceConfig.LINE_METER, field.section())));
        agent.optional("sources")
                .ifPresent(list -> devices.addAll(
                        list.uniqueItems(MAX_SOURCES, item -> source(item.section()), DeviceConfig::id)));
        agent.optional("breakers")
                .ifPresent(list -> devices.addAll(list.uniqueItems(
                        MAX_BREAKERS, item -> breakerMeter(item.section(), devices), DeviceConfig::id)));
        return devices;
    }

    private DeviceConfig breakerMeter(YamlSection breaker, List<DeviceConfig> others) {
        Id id = breaker.allow("id, kind, meter, close, open, closed, tripped")
                .required("id")
                .as(Id::new);
        if (id.equals(DeviceConfig.METER)
                || id.equals(DeviceConfig.LINE_METER)
                || others.stream().anyMatch(other -> other.id().equals(id))) {
            throw breaker.required("id")
                    .problem("is " + id + ", which is the name of a meter or a source. Choose another.");
        }
        if (others.stream().noneMatch(other -> other.role() == DeviceRole.METER)) {
            throw breaker.problem("a CPU with breakers needs a meter, to see their near side");
        }
        return meter(id, breaker.required("meter").section());
    }

    private DeviceConfig meter(Id id, YamlSection meter) {
        meter.allow("profile, tcp, rtu_tcp, serial, baud, framing, unit, rated_kw, reversed");
        YamlField field = meter.required("profile");
        DeviceProfile profile = profile(field, DeviceRole.METER);
        if (profile.pacing().minPollPeriod().compareTo(MAX_METER_POLL_PERIOD) > 0
                || !profile.measures(Quantity.VOLTAGE_V)) {
            throw field.problem(
                    "is " + profile + ", but protection needs a meter that gives voltage_v at least once a second");
        }
        if (!id.equals(DeviceConfig.METER) && !profile.measures(Quantity.EXPORT_WH)) {
            throw field.problem("is " + profile + ", which cannot tell import from export, as a line meter must");
        }
        BusAddress address = address(meter);
        double ratedKw = meter.number("rated_kw", Range.POSITIVE, profile.ratedKw());
        return new DeviceConfig(id, installation(meter, profile, DeviceRole.METER, address, ratedKw), address);
    }

    private DeviceConfig source(YamlSection entry) {
        entry.allow("""
                id, kind, profile, tcp, rtu_tcp, serial, baud, framing, unit, rated_kw, reversed, enter_service,
                start, meter, trim""");
        Id id = entry.required("id").as(Id::new);
        if (id.equals(DeviceConfig.METER) || id.equals(DeviceConfig.LINE_METER)) {
            throw entry.required("id").problem("is " + id + ", which is the name of a meter. Choose another.");
        }
        YamlSection source = entry.describedAs("source \"" + id + "\"");
        DeviceRole role =
                DeviceRole.valueOf(source.required("kind").oneOf(SOURCE_KINDS).toUpperCase(Locale.ROOT));
        DeviceProfile profile = profile(source.required("profile"), role);
        refuseUnless(role.isCurtailable(), source, "enter_service", "a solar inverter");
        refuseUnless(role.canFormGrid(), source, "trim", "a battery or genset");
        refuseUnless(profile.twoWireStart().isPresent(), source, "start", "a two-wire genset");
        refuseUnless(profile.twoWireStart().isPresent(), source, "meter", "a two-wire genset");
        DeviceProfile registers = source.optional("meter")
                .map(field -> profile(field, DeviceRole.METER))
                .orElseGet(() -> ProfileLibrary.withRegisters(profile));
        BusAddress address = address(source);
        double ratedKw = source.required("rated_kw").number(Range.POSITIVE);
        return new DeviceConfig(
                id,
                installation(source, registers, role, address, ratedKw),
                address,
                profile.twoWireStart()
                        .map(timers -> new DeviceConfig.StartContact(pins.holdOrOff(source.required("start")), timers)),
                source.flag("enter_service", role.isCurtailable()));
    }

    private static void refuseUnless(boolean fits, YamlSection source, String key, String what) {
        if (!fits && source.optional(key).isPresent()) {
            throw source.required(key).problem("goes only with " + what + ". Remove it.");
        }
    }

    /** An inverter that speaks no Modbus can be watched through a meter in front of it. */
    private DeviceProfile profile(YamlField field, DeviceRole role) {
        DeviceProfile profile;
        try {
            profile = ProfileLibrary.find(field.text(), folder);
        } catch (IllegalArgumentException e) {
            throw field.problem("is " + BadInputException.quote(field.text()) + ", but " + e.getMessage());
        } catch (BadInputException e) {
            throw field.problem("cannot be used: " + e.getMessage());
        }
        if (!profile.roles().contains(role)
                && !(role.isCurtailable() && profile.roles().contains(DeviceRole.METER))) {
            throw field.problem("is " + profile + ", which cannot be a " + Spelling.word(role));
        }
        return profile;
    }

    private DeviceInstallation installation(
            YamlSection device, DeviceProfile profile, DeviceRole role, BusAddress address, double ratedKw) {
        YamlField field = device.required("unit");
        // On a serial line, 0 is the broadcast, which nothing answers.
        boolean plainTcp = address instanceof BusAddress.Tcp tcp && !tcp.rtu();
        int unit = field.integer(Range.between(plainTcp ? 0 : 1, 255));
        // One SunSpec unit may hold both an inverter and a meter.
        if (!units.add(List.of(address, unit, profile.isSunSpec() && role == DeviceRole.METER))) {
            throw field.problem("is " + unit + ", which another device at " + address + " already has");
        }
        return new DeviceInstallation(profile, role, unit, ratedKw, device.flag("reversed", false));
    }

    private BusAddress address(YamlSection device) {
        List<String> given = ADDRESS_KEYS.stream()
                .filter(key -> device.optional(key).isPresent())
                .toList();
        if (given.size() != 1) {
            throw device.problem("give one of tcp, rtu_tcp and serial");
        }
        YamlField field = device.required(given.get(0));
        boolean serial = given.get(0).equals("serial");
        refuseUnless(serial, device, "baud", "serial");
        refuseUnless(serial, device, "framing", "serial");
        BusAddress address = serial
                ? new BusAddress.Serial(
                        field.text(),
                        device.integer("baud", BusAddress.Serial.BAUDS, BusAddress.Serial.DEFAULT_BAUD),
                        device.optional("framing")
                                .map(framing -> framing.oneOf(BusAddress.Serial.FRAMINGS))
                                .orElse("8N1"))
                : new BusAddress.Tcp(field.as(HostPort::parse), given.get(0).equals("rtu_tcp"));
        BusAddress first = busesByName.computeIfAbsent(address.toString(), key -> address);
        if (!first.equals(address)) {
            throw field.problem("is " + address + ", which another device reaches as {" + first.yaml()
                    + "}. All on one line must agree.");
        }
        return address;
    }
}
