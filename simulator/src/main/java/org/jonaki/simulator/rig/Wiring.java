package org.jonaki.simulator.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Role;
import org.jonaki.agent.relay.Relays;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.simulator.plant.Plant;

/** What a technician would write in a simulated CPU's agent file: the meter is unit 1, and the sources follow. */
public final class Wiring {
    public static final Profile METER = Profile.EASTRON_SDM230;

    private Wiring() {}

    public static Profile profile(Source source) {
        return source instanceof Genset ? Profile.DEEP_SEA_GENCOMM : Profile.SUNSPEC;
    }

    public static AgentConfig of(Site site, Cpu cpu, Endpoint gateway, BrokerUrl broker, Pace pace) {
        var devices = new ArrayList<>(List.of(Device.meter(METER, gateway, 1)));
        for (Source source : site.sourcesAt(cpu)) {
            Role role = Role.valueOf(source.kind().toUpperCase(Locale.ROOT));

            devices.add(new Device(source.id(), role, profile(source), gateway, devices.size() + 1, source.ratedKw()));
        }
        List<Relay> relays = IntStream.range(0, cpu.categories().size())
                .mapToObj(pin -> new Relay(cpu.categories().get(pin), pin, false))
                .toList();
        return new AgentConfig(site.id(), cpu.id(), broker, devices, relays, fallback(site, pace));
    }

    /** The pins of one CPU. */
    public static Relays relays(Plant plant, Id cpu) {
        return (category, closed) -> {
            synchronized (plant) {
                plant.premises(cpu).setRelay(category, closed);
            }
        };
    }

    private static FallbackSettings fallback(Site site, Pace pace) {
        return new FallbackSettings(
                pace.hurry(site.control().restoreStep(), Duration.ZERO),
                FallbackSettings.DEFAULTS.gensetStartSoc(),
                FallbackSettings.DEFAULTS.gensetStopSoc(),
                pace.hurry(longest(site, Genset::minRun), Duration.ZERO),
                pace.hurry(longest(site, Genset::minRest), Duration.ZERO));
    }

    private static Duration longest(Site site, Function<Genset, Duration> timer) {
        return site.sources(Genset.class).stream()
                .map(timer)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }
}
