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
import org.jonaki.agent.device.Fitting;
import org.jonaki.agent.device.Profiles;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Entries;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;

/** Reads an agent file's meters and sources, and sees that those on one line agree. */
final class DeviceEntries {
    private static final int MOST_SOURCES = 16;

    /** Each breaker is a line of every meter interval. */
    private static final int MOST_BREAKERS = Interval.MOST_LINES;

    private static final Duration SLOWEST_METER = Duration.ofSeconds(1);
    private static final List<String> LINES = List.of("tcp", "rtu_tcp", "serial");

    private final Path folder;
    private final PinEntries pins;
    private final Map<String, BusAddress> lines = new HashMap<>();
    private final Set<List<Object>> units = new HashSet<>();

    DeviceEntries(Path folder, PinEntries pins) {
        this.folder = folder;
        this.pins = pins;
    }

    List<Device> read(Section agent) {
        var devices = new ArrayList<Device>();
        agent.optional("meter").ifPresent(field -> devices.add(meter(Device.METER, field.section())));
        agent.optional("line_meter").ifPresent(field -> devices.add(meter(Device.LINE_METER, field.section())));
        agent.optional("sources")
                .ifPresent(list ->
                        devices.addAll(Entries.read(list, MOST_SOURCES, item -> source(item.section()), Device::id)));
        agent.optional("breakers")
                .ifPresent(list -> devices.addAll(
                        Entries.read(list, MOST_BREAKERS, item -> breakerMeter(item.section(), devices), Device::id)));
        return devices;
    }

    private Device breakerMeter(Section breaker, List<Device> others) {
        Id id = breaker.allow("id", "kind", "meter", "close", "open", "closed", "tripped")
                .required("id")
                .as(Id::new);
        if (id.equals(Device.METER)
                || id.equals(Device.LINE_METER)
                || others.stream().anyMatch(other -> other.id().equals(id))) {
            throw breaker.required("id")
                    .problem("is " + id + ", which is the name of a meter or a source. Choose another.");
        }
        if (others.stream().noneMatch(other -> other.role() == Role.METER)) {
            throw breaker.problem("a CPU with breakers needs a meter, to see their near side");
        }
        return meter(id, breaker.required("meter").section());
    }

    private Device meter(Id id, Section meter) {
        meter.allow("profile", "tcp", "rtu_tcp", "serial", "baud", "framing", "unit", "rated_kw", "reversed");
        Profile profile = profile(meter.required("profile"), Role.METER);
        if (profile.manners().every().compareTo(SLOWEST_METER) > 0
                || profile.maps().stream()
                        .allMatch(map -> map.point(Quantity.VOLTAGE_V).isEmpty())) {
            throw meter.required("profile")
                    .problem("is " + profile
                            + ", but protection needs a meter that gives voltage_v at least once a second");
        }
        if (!id.equals(Device.METER)
                && profile.maps().stream()
                        .allMatch(map -> map.point(Quantity.EXPORT_WH).isEmpty())) {
            throw meter.required("profile")
                    .problem("is " + profile + ", which cannot tell import from export, as a line meter must");
        }
        BusAddress address = address(meter);
        return new Device(
                id,
                fitting(
                        meter,
                        profile,
                        Role.METER,
                        address,
                        meter.number("rated_kw", Range.POSITIVE, profile.ratedKw())),
                address);
    }

    private Device source(Section entry) {
        Id id = entry.allow(
                        "id",
                        "kind",
                        "profile",
                        "tcp",
                        "rtu_tcp",
                        "serial",
                        "baud",
                        "framing",
                        "unit",
                        "rated_kw",
                        "reversed",
                        "enter_service",
                        "start",
                        "meter",
                        "trim")
                .required("id")
                .as(Id::new);
        if (id.equals(Device.METER) || id.equals(Device.LINE_METER)) {
            throw entry.required("id").problem("is " + id + ", which is the name of a meter. Choose another.");
        }
        Section source = entry.about("source \"" + id + "\"");
        Role role = Role.valueOf(source.required("kind")
                .oneOf(List.of("pv", "battery", "genset"))
                .toUpperCase(Locale.ROOT));
        Profile profile = profile(source.required("profile"), role);
        refuseUnless(role == Role.PV, source, "enter_service", "a solar inverter");
        refuseUnless(role != Role.PV, source, "trim", "a battery or genset");
        refuseUnless(profile.contact().isPresent(), source, "start", "a two-wire genset");
        refuseUnless(profile.contact().isPresent(), source, "meter", "a two-wire genset");
        Profile registers = source.optional("meter")
                .map(field -> profile(field, Role.METER))
                .orElseGet(() -> Profiles.withRegisters(profile));
        BusAddress address = address(source);
        return new Device(
                id,
                fitting(
                        source,
                        registers,
                        role,
                        address,
                        source.required("rated_kw").number(Range.POSITIVE)),
                address,
                profile.contact().map(timers -> new Device.Starter(pins.holdOrOff(source.required("start")), timers)),
                source.flag("enter_service", role == Role.PV));
    }

    private static void refuseUnless(boolean fits, Section source, String key, String what) {
        if (!fits && source.optional(key).isPresent()) {
            throw source.required(key).problem("goes only with " + what + ". Remove it.");
        }
    }

    /** An inverter that speaks no Modbus can be watched through a meter in front of it. */
    private Profile profile(Field field, Role role) {
        Profile profile;
        try {
            profile = Profiles.find(field.text(), folder);
        } catch (IllegalArgumentException e) {
            throw field.problem("is " + BadInputException.quote(field.text()) + ", but " + e.getMessage());
        } catch (BadInputException e) {
            throw field.problem("cannot be used: " + e.getMessage());
        }
        if (!profile.roles().contains(role)
                && !(role == Role.PV && profile.roles().contains(Role.METER))) {
            throw field.problem("is " + profile + ", which cannot be a " + Spelling.word(role));
        }
        return profile;
    }

    private Fitting fitting(Section device, Profile profile, Role role, BusAddress address, double ratedKw) {
        Field field = device.required("unit");
        // On a serial line, 0 is the broadcast, which nothing answers.
        boolean plainTcp = address instanceof BusAddress.Tcp tcp && !tcp.rtu();
        int unit = field.integer(Range.between(plainTcp ? 0 : 1, 255));
        // One SunSpec unit may hold both an inverter and a meter.
        if (!units.add(List.of(address, unit, profile.isSunSpec() && role == Role.METER))) {
            throw field.problem("is " + unit + ", which another device at " + address + " already has");
        }
        return new Fitting(profile, role, unit, ratedKw, device.flag("reversed", false));
    }

    private BusAddress address(Section device) {
        List<String> given =
                LINES.stream().filter(key -> device.optional(key).isPresent()).toList();
        if (given.size() != 1) {
            throw device.problem("give one of tcp, rtu_tcp and serial");
        }
        Field field = device.required(given.get(0));
        boolean serial = given.get(0).equals("serial");
        refuseUnless(serial, device, "baud", "serial");
        refuseUnless(serial, device, "framing", "serial");
        BusAddress address = serial
                ? new BusAddress.Serial(
                        field.text(),
                        device.integer("baud", BusAddress.Serial.BAUDS, BusAddress.Serial.USUAL_BAUD),
                        device.optional("framing")
                                .map(framing -> framing.oneOf(BusAddress.Serial.FRAMINGS))
                                .orElse("8N1"))
                : new BusAddress.Tcp(field.as(Endpoint::parse), given.get(0).equals("rtu_tcp"));
        BusAddress first = lines.computeIfAbsent(address.toString(), key -> address);
        if (!first.equals(address)) {
            throw field.problem("is " + address + ", which another device reaches as {" + first.yaml()
                    + "}. All on one line must agree.");
        }
        return address;
    }
}
