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
import org.jonaki.agent.config.Breaker;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.Contactor;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.config.Input;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.config.Output;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.config.Switchgear;
import org.jonaki.agent.config.Trim;
import org.jonaki.agent.device.Fitting;
import org.jonaki.agent.device.Profiles;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Rejoining;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.Former;

/** What a technician would write in a simulated CPU's agent file. Its timers are hurried with the plant. */
public final class Wiring {
    private static final int STAGES = 3;

    private final Hardware hardware;
    private final Cpu cpu;
    private final Site site;
    private final Pace pace;

    /** The relays' coils have the first pins, and their feedbacks as many more. */
    private int nextPin;

    public Wiring(Hardware hardware, Cpu cpu, Pace pace) {
        this.hardware = hardware;
        this.cpu = cpu;
        this.site = hardware.plant().settlementOf(cpu).site();
        this.pace = pace;
    }

    public Hardware hardware() {
        return hardware;
    }

    public Cpu cpu() {
        return cpu;
    }

    public AgentConfig config(Endpoint gateway) {
        nextPin = 2 * cpu.categories().size();
        boolean forms = site.sourcesAt(cpu).stream().anyMatch(Source::canForm);
        List<Relay> relays = IntStream.range(0, cpu.categories().size())
                .mapToObj(this::relay)
                .toList();
        return new AgentConfig(
                site.id(),
                cpu.id(),
                devices(new BusAddress.Tcp(gateway, false)),
                new Switchgear(
                        relays,
                        cpu.contactor().map(kind -> contactor(forms)),
                        Optional.empty(),
                        Optional.empty(),
                        breakers(),
                        trims()),
                forms && (cpu.contactor().isEmpty() || cpu.formsGrid()),
                protection(),
                fallback(),
                new MeteringSettings(MeteringSettings.USUAL.interval(), Math.max(1, pace.speed())));
    }

    private List<Device> devices(BusAddress address) {
        var devices = new ArrayList<Device>();
        List<Hardware.Unit> units = hardware.unitsAt(cpu.id());
        double villageKw = hardware.plant().site().sources().stream()
                .mapToDouble(Source::ratedKw)
                .sum();
        for (int unit = 1; unit <= units.size(); unit++) {
            Profile profile = Profiles.shipped(units.get(unit - 1).make());
            Optional<Source> source = units.get(unit - 1).source();
            Optional<Id> breaker = units.get(unit - 1).breaker();
            if (breaker.isPresent()) {
                devices.add(
                        new Device(breaker.get(), new Fitting(profile, Role.METER, unit, villageKw, false), address));
            } else if (source.isPresent()) {
                devices.add(source(source.get(), profile, address, unit));
            } else {
                devices.add(
                        unit == 1 ? 0 : 1,
                        new Device(
                                unit == 1 ? Device.METER : Device.LINE_METER,
                                new Fitting(profile, Role.METER, unit, villageKw, false),
                                address));
            }
        }
        return devices;
    }

    private Device source(Source source, Profile profile, BusAddress address, int unit) {
        Role role = Role.valueOf(source.kind().toUpperCase(Locale.ROOT));

        // A flat battery starts again from the array beside it.
        boolean besideABattery = site.sourcesAt(cpu).stream().anyMatch(Battery.class::isInstance);
        return new Device(
                source.id(),
                new Fitting(Profiles.withRegisters(profile), role, unit, source.ratedKw(), false),
                address,
                profile.contact()
                        .map(timers -> new Device.Starter(
                                output(Output.Safe.HOLD),
                                new Profile.Contact(
                                        timers.meter(),
                                        hurried(timers.startWithin()),
                                        hurried(timers.warmUp()),
                                        hurried(timers.stopWithin())))),
                role == Role.PV && !besideABattery);
    }

    /** The first category is never shed, and the rest are spread over the stages. */
    private Relay relay(int place) {
        Id category = cpu.categories().get(place);
        int rank = site.categoryIds().indexOf(category);
        int last = site.categories().size() - 1;
        return new Relay(
                category,
                new Output(place, false, Output.Safe.HOLD),
                Optional.of(new Input(cpu.categories().size() + place, false)),
                rank == 0 ? Relay.NEVER : 1 + STAGES * (last - rank) / last,
                pace.hurry(Relay.usualMinOff(category), Duration.ZERO));
    }

    private Contactor contactor(boolean forms) {
        boolean syncs = forms && cpu.contactor().orElseThrow() == Rejoining.SYNC_CHECK;
        Contactor.Retries usual = Contactor.Retries.USUAL;
        return new Contactor(
                output(Output.Safe.HOLD),
                input(),
                forms ? Optional.of(output(Output.Safe.HOLD)) : Optional.empty(),
                syncs ? Optional.of(pulse()) : Optional.empty(),
                cpu.formsGrid() ? Optional.of(pulse()) : Optional.empty(),
                syncs ? Optional.of(trimmer()) : Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(input()),
                new Contactor.Retries(usual.most(), hurried(usual.after()), hurried(usual.syncWithin())));
    }

    private List<Breaker> breakers() {
        return hardware.plant().motors(cpu.id()).keySet().stream()
                .map(id -> new Breaker(id, kindOf(id), pulse(), pulse(), input(), input()))
                .toList();
    }

    private Breaker.Kind kindOf(Id line) {
        if (cpu.sources().contains(line)) {
            return Breaker.Kind.GRID;
        }
        return site.ties().stream().anyMatch(tie -> tie.id().equals(line)) ? Breaker.Kind.TIE : Breaker.Kind.FEEDER;
    }

    private List<Trim> trims() {
        return site.sourcesAt(cpu).stream()
                .filter(source -> cpu.trims() && source.canForm())
                .map(source -> new Trim(
                        source.id(),
                        trimmer(),
                        Former.FREQUENCY_PER_S * site.frequencyHz(),
                        Former.VOLTAGE_PER_S * site.voltageV()))
                .toList();
    }

    private Contactor.Trimmer trimmer() {
        return new Contactor.Trimmer(pulse(), pulse(), pulse(), pulse());
    }

    private Output pulse() {
        return output(Output.Safe.OFF);
    }

    private Output output(Output.Safe safe) {
        return new Output(input().pin(), false, safe);
    }

    private Input input() {
        if (nextPin == Long.SIZE) {
            throw new BadInputException(site.name() + ": cpu \"" + cpu.id() + "\" needs more than " + Long.SIZE
                    + " pins. Give some of its breakers or sources to another CPU.");
        }
        return new Input(nextPin++, false);
    }

    private ProtectionSettings protection() {
        var usual = ProtectionSettings.usual(site.frequencyHz(), site.voltageV());
        ProtectionSettings.Window window = usual.window();
        return new ProtectionSettings(
                usual.nominalHz(),
                usual.nominalV(),
                usual.thresholds(),
                new ProtectionSettings.Window(
                        window.minHz(),
                        window.maxHz(),
                        window.minV(),
                        window.maxV(),
                        hurried(window.delay()),
                        pace.hurry(window.ramp(), Duration.ZERO)),
                usual.limitW(),
                usual.limitAfter(),
                usual.standbyW(),
                pace.hurry(site.control().restoreStep(), Duration.ZERO));
    }

    private FallbackSettings fallback() {
        FallbackSettings usual = FallbackSettings.DEFAULTS;
        return new FallbackSettings(
                pace.hurry(site.control().restoreStep(), Duration.ZERO),
                usual.gensetStartSoc(),
                usual.gensetStopSoc(),
                usual.gensetStopLoad(),
                pace.hurry(longest(Genset::minRun), Duration.ZERO),
                pace.hurry(longest(Genset::minRest), Duration.ZERO));
    }

    private Duration longest(Function<Genset, Duration> timer) {
        return site.sources(Genset.class).stream()
                .map(timer)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** No shorter than it takes to see what came of a step. */
    private Duration hurried(Duration time) {
        return pace.hurry(time, Duration.ofSeconds(3));
    }
}
