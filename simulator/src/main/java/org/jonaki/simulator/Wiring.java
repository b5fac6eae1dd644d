package org.jonaki.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Role;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.link.BrokerUrl;

/** What a technician would write in a simulated CPU's agent file: the meter is unit 1, and the sources follow. */
final class Wiring {
    private Wiring() {}

    static AgentConfig of(Site site, Cpu cpu, Endpoint gateway, BrokerUrl broker, Pace pace) {
        var devices = new ArrayList<>(List.of(Device.meter(Profile.EASTRON_SDM230, gateway, 1)));
        for (Source source : site.sourcesAt(cpu)) {
            Role role = Role.valueOf(source.kind().toUpperCase(Locale.ROOT));
            Profile profile = role == Role.GENSET ? Profile.DEEP_SEA_GENCOMM : Profile.SUNSPEC;
            devices.add(new Device(source.id(), role, profile, gateway, devices.size() + 1, source.ratedKw()));
        }
        List<Relay> relays = IntStream.range(0, cpu.categories().size())
                .mapToObj(pin -> new Relay(cpu.categories().get(pin), pin, false))
                .toList();
        return new AgentConfig(site.id(), cpu.id(), broker, devices, relays, fallback(site, pace));
    }

    private static FallbackSettings fallback(Site site, Pace pace) {
        FallbackSettings usual = FallbackSettings.DEFAULTS;
        return new FallbackSettings(
                pace.hurry(site.control().restoreStep(), Duration.ZERO),
                usual.gensetStartSoc(),
                usual.gensetStopSoc(),
                pace.hurry(usual.gensetMinRun(), Duration.ZERO),
                pace.hurry(usual.gensetMinRest(), Duration.ZERO));
    }
}
