package org.jonaki.agent.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Role;
import org.jonaki.input.Entries;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;

/** Reads an agent file. docs/agent.md lists its keys. */
public final class AgentFile {
    private static final int FORMAT = 1;
    private static final int MAX_SOURCES = 16;
    private static final int MAX_RELAYS = 16;
    private static final Range HEADER_PINS = Range.between(0, 27);

    private final Set<String> units = new HashSet<>();
    private final Set<Integer> pins = new HashSet<>();

    private AgentFile() {}

    public static AgentConfig read(Path file) {
        return parse(TextFile.read(file, 1));
    }

    public static AgentConfig parse(TextFile file) {
        return new AgentFile().agent(Section.parse(file));
    }

    private AgentConfig agent(Section agent) {
        agent.requireFormat(FORMAT);
        agent.allow("format", "microgrid", "cpu", "broker", "meter", "sources", "relays", "fallback");
        var devices = new ArrayList<Device>();
        agent.optional("meter").ifPresent(field -> devices.add(meter(field.section())));
        agent.optional("sources")
                .ifPresent(list ->
                        devices.addAll(Entries.read(list, MAX_SOURCES, item -> source(item.section()), Device::id)));
        return new AgentConfig(
                agent.required("microgrid").as(Id::new),
                agent.required("cpu").as(Id::new),
                agent.required("broker").as(BrokerUrl::parse),
                devices,
                agent.optional("relays")
                        .map(list -> Entries.read(list, MAX_RELAYS, item -> relay(item.section()), Relay::category))
                        .orElse(List.of()),
                agent.optional("fallback")
                        .map(field -> fallback(field.section()))
                        .orElse(FallbackSettings.DEFAULTS));
    }

    private Device meter(Section meter) {
        meter.allow("profile", "tcp", "unit");
        Endpoint endpoint = meter.required("tcp").as(Endpoint::parse);
        return Device.meter(profile(meter, Role.METER), endpoint, unit(meter, endpoint));
    }

    private Device source(Section entry) {
        Id id = entry.allow("id", "kind", "profile", "tcp", "unit", "rated_kw")
                .required("id")
                .as(Id::new);
        Section source = entry.about("source \"" + id + "\"");
        String kind = source.required("kind").oneOf(List.of("pv", "battery", "genset"));
        Role role = Role.valueOf(kind.toUpperCase(Locale.ROOT));
        Endpoint endpoint = source.required("tcp").as(Endpoint::parse);
        double ratedKw = source.required("rated_kw").number(Range.POSITIVE);
        return new Device(id, role, profile(source, role), endpoint, unit(source, endpoint), ratedKw);
    }

    private static Profile profile(Section device, Role role) {
        Field field = device.required("profile");
        Profile profile = Profile.labelled(field.oneOf(Profile.labels()));
        if (!profile.roles().contains(role)) {
            throw field.problem("is " + profile.label() + ", which cannot be a "
                    + role.name().toLowerCase(Locale.ROOT));
        }
        return profile;
    }

    private int unit(Section device, Endpoint endpoint) {
        Field field = device.required("unit");
        int unit = field.integer(Range.between(0, 255));
        if (!units.add(endpoint + "/" + unit)) {
            throw field.problem("is " + unit + ", which another device at " + endpoint + " already has");
        }
        return unit;
    }

    private Relay relay(Section relay) {
        Field field = relay.allow("category", "pin", "active_low").required("pin");
        int pin = field.integer(HEADER_PINS);
        if (!pins.add(pin)) {
            throw field.problem("is " + pin + ", which another relay already has");
        }
        boolean activeLow = relay.optional("active_low").map(Field::flag).orElse(false);
        return new Relay(relay.required("category").as(Id::new), pin, activeLow);
    }

    private static FallbackSettings fallback(Section section) {
        section.allow("restore_step", "genset_start_soc", "genset_stop_soc", "genset_min_run", "genset_min_rest");
        FallbackSettings defaults = FallbackSettings.DEFAULTS;
        var settings = new FallbackSettings(
                section.duration("restore_step", defaults.restoreStep()),
                section.number("genset_start_soc", Range.FRACTION, defaults.gensetStartSoc()),
                section.number("genset_stop_soc", Range.FRACTION, defaults.gensetStopSoc()),
                section.duration("genset_min_run", defaults.gensetMinRun()),
                section.duration("genset_min_rest", defaults.gensetMinRest()));
        if (settings.gensetStopSoc() <= settings.gensetStartSoc()) {
            throw section.problem("genset_stop_soc must be above genset_start_soc");
        }
        return settings;
    }
}
