package org.jonaki.simulator.device;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPv;
import org.jonaki.simulator.plant.SimulatedSource;

/** Which make each simulated device is, by the names of the agent's profiles. A CPU's id stands for its meter. */
public record MakeChoices(Map<Id, String> chosen) {
    public static final MakeChoices DEFAULT = new MakeChoices(Map.of());
    static final String DEFAULT_METER = "eastron-sdm230";

    private static final List<String> METERS = List.of(
            DEFAULT_METER,
            "eastron-sdm120",
            "eastron-sdm630",
            "pzem-004t",
            "pzem-016",
            "carlo-gavazzi-em340",
            "abb-b2x",
            "sunspec");

    public MakeChoices {
        chosen = Map.copyOf(chosen);
    }

    /** With one more choice. Throws {@link IllegalArgumentException} if the site has no such device, or it cannot be that. */
    public MakeChoices with(Site site, String device, String make) {
        List<String> devices = Stream.concat(
                        site.sources().stream()
                                .filter(source -> !(source instanceof Grid))
                                .map(Source::id),
                        site.cpus().stream().map(Cpu::id))
                .map(Id::text)
                .toList();
        if (!devices.contains(device)) {
            throw new IllegalArgumentException("the site has no such source or CPU. " + Spelling.hint(device, devices));
        }
        List<String> choices = site.sources().stream()
                .filter(source -> source.id().text().equals(device))
                .findFirst()
                .map(MakeChoices::choices)
                .orElse(METERS);
        if (!choices.contains(make)) {
            throw new IllegalArgumentException(
                    "the simulator has no such make for it. " + Spelling.hint(make, choices));
        }
        var more = new HashMap<>(chosen);
        more.put(new Id(device), make);
        return new MakeChoices(more);
    }

    public String of(Source source) {
        return chosen.getOrDefault(source.id(), choices(source).get(0));
    }

    /** A source of the same name has the choice. */
    String ofMeter(Site site, Cpu cpu) {
        boolean shadowed = chosen.containsKey(cpu.id())
                && site.sources().stream().anyMatch(source -> source.id().equals(cpu.id()));
        return shadowed ? DEFAULT_METER : chosen.getOrDefault(cpu.id(), DEFAULT_METER);
    }

    static Emulator meter(String make, Supplier<MeterValues> wire) {
        MeterFace face = switch (make) {
            case "eastron-sdm630" -> MeterFace.EASTRON_THREE_PHASE;
            case "pzem-004t", "pzem-016" -> MeterFace.PZEM;
            case "carlo-gavazzi-em340" -> MeterFace.CARLO_GAVAZZI;
            case "abb-b2x" -> MeterFace.ABB;
            case "sunspec" -> MeterFace.SUNSPEC;
            default -> MeterFace.EASTRON_SINGLE_PHASE;
        };
        return new MeterEmulator(face, wire);
    }

    static Emulator source(String make, SimulatedSource source) {
        return switch (make) {
            case "deep-sea-gencomm" -> new GenCommEmulator((SimulatedGenset) source);
            case "comap-intelilite4" -> new ComApEmulator((SimulatedGenset) source);
            case "two-wire-genset" -> new TwoWireGensetEmulator((SimulatedGenset) source);
            case "sma-sunny-island" -> new SunnyIslandEmulator((SimulatedBattery) source);
            case "victron-gx" -> new VictronEmulator((SimulatedBattery) source);
            default ->
                source instanceof SimulatedBattery battery
                        ? new SunSpecBatteryEmulator(battery)
                        : new SunSpecPvEmulator((SimulatedPv) source);
        };
    }

    /** The usual one first. */
    private static List<String> choices(Source source) {
        if (source instanceof Genset) {
            return List.of("deep-sea-gencomm", "comap-intelilite4", "two-wire-genset");
        }
        return source instanceof Battery ? List.of("sunspec", "sma-sunny-island", "victron-gx") : List.of("sunspec");
    }
}
