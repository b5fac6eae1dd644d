package org.jonaki.agent.config;

import java.nio.file.Path;
import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads an agent file. docs/agent.md lists its keys. */
public final class AgentFile {
    private static final int FORMAT = 1;

    private AgentFile() {}

    public static AgentConfig read(Path file) {
        return parse(TextFile.read(file, 1), file.resolveSibling(""));
    }

    /** Profiles' paths are taken from {@code folder}. */
    public static AgentConfig parse(TextFile file, Path folder) {
        YamlSection agent = YamlSection.parse(file);
        agent.requireFormat(FORMAT);
        agent.allow("""
                format, microgrid, cpu, frequency_hz, voltage_v, meter, line_meter, sources, forms_grid, relays,
                contactor, breakers, supply_dead, led, protection, fallback, meter_interval""");
        var pins = new PinConfigReader();
        List<DeviceConfig> devices = new DeviceConfigReader(folder, pins).read(agent);
        boolean formsGrid = agent.flag("forms_grid", false);
        if (formsGrid && devices.stream().noneMatch(DeviceConfig::canFormGrid)) {
            throw agent.required("forms_grid").problem("is true, but there is no battery or genset to form it");
        }
        return new AgentConfig(
                agent.required("microgrid").as(Id::new),
                agent.required("cpu").as(Id::new),
                devices,
                new SwitchgearConfigReader(pins, devices, formsGrid).read(agent),
                formsGrid,
                ProtectionSettingsReader.read(agent),
                fallback(agent.section("fallback")),
                new MeteringSettings(
                        agent.duration("meter_interval", "1s", "1h", MeteringSettings.DEFAULTS.interval()), 1));
    }

    private static FallbackSettings fallback(YamlSection section) {
        section.allow("""
                restore_step, genset_start_soc, genset_stop_soc, genset_stop_load, genset_min_run, genset_min_rest""");
        FallbackSettings defaults = FallbackSettings.DEFAULTS;
        var settings = new FallbackSettings(
                section.duration("restore_step", defaults.restoreStep()),
                section.number("genset_start_soc", Range.FRACTION, defaults.gensetStartSoc()),
                section.number("genset_stop_soc", Range.FRACTION, defaults.gensetStopSoc()),
                section.number("genset_stop_load", Range.FRACTION, defaults.gensetStopLoad()),
                section.duration("genset_min_run", defaults.gensetMinRun()),
                section.duration("genset_min_rest", defaults.gensetMinRest()));
        if (settings.gensetStopSoc() <= settings.gensetStartSoc()) {
            throw section.problem("genset_stop_soc must be above genset_start_soc");
        }
        return settings;
    }
}
