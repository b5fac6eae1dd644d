package org.jonaki.simulator.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.config.InputPin;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.config.SwitchgearConfig;
import org.jonaki.agent.config.SwitchgearConfig.BreakerConfig;
import org.jonaki.agent.config.SwitchgearConfig.TrimConfig;
import org.jonaki.agent.device.DeviceInstallation;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Rejoining;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.GridFormingSource;

/** Builds the configuration that a technician would write for a simulated CPU. Its timers run at the plant's speed. */
public final class AgentWiring {
    private static final int SHEDDING_STAGES = 3;

    private final EmulatedHardware hardware;
    private final Cpu cpu;
    private final Site site;
    private final TimeScale timeScale;

    /** The relays' coils have the first pins, and their feedbacks as many more. */
    private int nextPin;

    public AgentWiring(EmulatedHardware hardware, Cpu cpu, TimeScale timeScale) {
        this.hardware = hardware;
        this.cpu = cpu;
        this.site = hardware.plant().microgridOf(cpu).site();
        this.timeScale = timeScale;
    }

    public AgentConfig config(HostPort modbusServer) {
        nextPin = 2 * cpu.categories().size();
        boolean forms = site.sourcesAt(cpu).stream().anyMatch(Source::canForm);
        List<RelayConfig> relays = IntStream.range(0, cpu.categories().size())
                .mapToObj(this::relay)
                .toList();
        List<DeviceConfig> devices = devices(new BusAddress.Tcp(modbusServer, false));
        Optional<ContactorConfig> contactor = cpu.contactor().map(kind -> contactor(forms));
        var switchgear =
                new SwitchgearConfig(relays, contactor, Optional.empty(), Optional.empty(), breakers(), trims());
        boolean formsGrid = forms && (cpu.contactor().isEmpty() || cpu.formsGrid());
        var metering = new MeteringSettings(MeteringSettings.DEFAULTS.interval(), Math.max(1, timeScale.speed()));
        return new AgentConfig(site.id(), cpu.id(), devices, switchgear, formsGrid, protection(), fallback(), metering);
    }

    private List<DeviceConfig> devices(BusAddress address) {
        var devices = new ArrayList<DeviceConfig>();
        List<EmulatedHardware.FittedDevice> units = hardware.unitsAt(cpu.id());
        double villageKw = hardware.plant().site().sources().stream()
                .mapToDouble(Source::ratedKw)
                .sum();
        for (int unit = 1; unit <= units.size(); unit++) {
            EmulatedHardware.FittedDevice device = units.get(unit - 1);
            DeviceProfile profile = ProfileLibrary.shipped(device.make());
            var meter = new DeviceInstallation(profile, DeviceRole.METER, unit, villageKw, false);
            if (device.breaker().isPresent()) {
                devices.add(new DeviceConfig(device.breaker().get(), meter, address));
            } else if (device.source().isPresent()) {
                devices.add(source(device.source().get(), profile, address, unit));
            } else if (unit == 1) {
                devices.add(new DeviceConfig(DeviceConfig.METER, meter, address));
            } else {
                devices.add(1, new DeviceConfig(DeviceConfig.LINE_METER, meter, address));
            }
        }
        return devices;
    }

    private DeviceConfig source(Source source, DeviceProfile profile, BusAddress address, int unit) {
        DeviceRole role = DeviceRole.valueOf(source.kind().toUpperCase(Locale.ROOT));

        // A flat battery starts again from the array beside it.
        boolean besideABattery = site.sourcesAt(cpu).stream().anyMatch(EnergyStorage.class::isInstance);
        return new DeviceConfig(
                source.id(),
                new DeviceInstallation(ProfileLibrary.withRegisters(profile), role, unit, source.ratedKw(), false),
                address,
                profile.twoWireStart().map(this::startContact),
                source instanceof Curtailable && !besideABattery);
    }

    private DeviceConfig.StartContact startContact(DeviceProfile.TwoWireStart timers) {
        var scaled = new DeviceProfile.TwoWireStart(
                timers.meter(),
                scaledTimeout(timers.startWithin()),
                scaledTimeout(timers.warmUp()),
                scaledTimeout(timers.stopWithin()));
        return new DeviceConfig.StartContact(output(OutputPin.SafeState.HOLD), scaled);
    }

    /** The first category is never shed, and the rest are spread over the stages. */
    private RelayConfig relay(int index) {
        Id category = cpu.categories().get(index);
        int rank = site.categoryIds().indexOf(category);
        int last = site.categories().size() - 1;
        return new RelayConfig(
                category,
                new OutputPin(index, false, OutputPin.SafeState.HOLD),
                Optional.of(new InputPin(cpu.categories().size() + index, false)),
                rank == 0 ? RelayConfig.NEVER : 1 + SHEDDING_STAGES * (last - rank) / last,
                timeScale.toRealTime(RelayConfig.defaultMinOff(category), Duration.ZERO));
    }

    private ContactorConfig contactor(boolean forms) {
        boolean syncs = forms && cpu.contactor().orElseThrow() == Rejoining.SYNC_CHECK;
        ContactorConfig.Retries defaults = ContactorConfig.Retries.DEFAULTS;
        return new ContactorConfig(
                output(OutputPin.SafeState.HOLD),
                input(),
                forms ? Optional.of(output(OutputPin.SafeState.HOLD)) : Optional.empty(),
                syncs ? Optional.of(momentaryOutput()) : Optional.empty(),
                cpu.formsGrid() ? Optional.of(momentaryOutput()) : Optional.empty(),
                syncs ? Optional.of(trimmer()) : Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(input()),
                new ContactorConfig.Retries(
                        defaults.maxAttempts(),
                        scaledTimeout(defaults.delay()),
                        scaledTimeout(defaults.syncTimeout())));
    }

    private List<BreakerConfig> breakers() {
        return hardware.plant().motors(cpu.id()).keySet().stream()
                .map(id -> new BreakerConfig(id, kindOf(id), momentaryOutput(), momentaryOutput(), input(), input()))
                .toList();
    }

    private BreakerConfig.Kind kindOf(Id line) {
        if (cpu.sources().contains(line)) {
            return BreakerConfig.Kind.GRID;
        }
        return site.ties().stream().anyMatch(tie -> tie.id().equals(line))
                ? BreakerConfig.Kind.TIE
                : BreakerConfig.Kind.FEEDER;
    }

    private List<TrimConfig> trims() {
        double hzPerS = GridFormingSource.FREQUENCY_PER_S * site.frequencyHz();
        double voltsPerS = GridFormingSource.VOLTAGE_PER_S * site.voltageV();
        return site.sourcesAt(cpu).stream()
                .filter(source -> cpu.trims() && source.canForm())
                .map(source -> new TrimConfig(source.id(), trimmer(), hzPerS, voltsPerS))
                .toList();
    }

    private ContactorConfig.TrimPins trimmer() {
        return new ContactorConfig.TrimPins(momentaryOutput(), momentaryOutput(), momentaryOutput(), momentaryOutput());
    }

    private OutputPin momentaryOutput() {
        return output(OutputPin.SafeState.OFF);
    }

    private OutputPin output(OutputPin.SafeState safe) {
        return new OutputPin(input().pin(), false, safe);
    }

    private InputPin input() {
        if (nextPin == Long.SIZE) {
            throw new BadInputException(site.name() + ": cpu \"" + cpu.id() + "\" needs more than " + Long.SIZE
                    + " pins. Give some of its breakers or sources to another CPU.");
        }
        return new InputPin(nextPin++, false);
    }

    private ProtectionSettings protection() {
        var defaults = ProtectionSettings.defaults(site.frequencyHz(), site.voltageV());
        ProtectionSettings.EnterServiceWindow window = defaults.window();
        Duration ramp = timeScale.toRealTime(window.ramp(), Duration.ZERO);
        var scaled = new ProtectionSettings.EnterServiceWindow(
                window.minHz(), window.maxHz(), window.minV(), window.maxV(), scaledTimeout(window.delay()), ramp);
        return new ProtectionSettings(
                defaults.nominalHz(),
                defaults.nominalV(),
                defaults.thresholds(),
                scaled,
                defaults.limitW(),
                defaults.limitAfter(),
                defaults.standbyW(),
                timeScale.toRealTime(site.control().restoreStep(), Duration.ZERO));
    }

    private FallbackSettings fallback() {
        FallbackSettings defaults = FallbackSettings.DEFAULTS;
        return new FallbackSettings(
                timeScale.toRealTime(site.control().restoreStep(), Duration.ZERO),
                defaults.gensetStartSoc(),
                defaults.gensetStopSoc(),
                defaults.gensetStopLoad(),
                timeScale.toRealTime(longest(site, Dispatchable::minRun), Duration.ZERO),
                timeScale.toRealTime(longest(site, Dispatchable::minRest), Duration.ZERO));
    }

    /** The longest setting of one timer among a site's gensets. */
    public static Duration longest(Site site, Function<Dispatchable, Duration> timer) {
        return site.dispatchables().stream()
                .map(timer)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** Scaled to network time, but long enough for the agent to see the result of a step. */
    private Duration scaledTimeout(Duration time) {
        return timeScale.toRealTime(time, Duration.ofSeconds(3));
    }
}
