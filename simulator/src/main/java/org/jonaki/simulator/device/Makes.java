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
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Generation;
import org.jonaki.simulator.plant.SolarArray;

/** Which make each simulated device is, by the names of the agent's profiles. A CPU's id stands for its meter. */
public record Makes(Map<Id, String> chosen) {
    public static final Makes USUAL = new Makes(Map.of());
    static final String USUAL_METER = "eastron-sdm230";

    private static final List<String> METERS = List.of(
            USUAL_METER,
            "eastron-sdm120",
            "eastron-sdm630",
            "pzem-004t",
            "pzem-016",
            "carlo-gavazzi-em340",
            "abb-b2x",
            "sunspec");

    public Makes {
        chosen = Map.copyOf(chosen);
    }

    /** With one more choice. Throws {@link IllegalArgumentException} if the site has no such device, or it cannot be that. */
    public Makes with(Site site, String device, String make) {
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
                .map(Makes::choices)
                .orElse(METERS);
        if (!choices.contains(make)) {
            throw new IllegalArgumentException(
                    "the simulator has no such make for it. " + Spelling.hint(make, choices));
        }
        var more = new HashMap<>(chosen);
        more.put(new Id(device), make);
        return new Makes(more);
    }

    public String of(Source source) {
        return chosen.getOrDefault(source.id(), choices(source).get(0));
    }

    /** A source of the same name has the choice. */
    String ofMeter(Site site, Cpu cpu) {
        boolean shadowed = chosen.containsKey(cpu.id())
                && site.sources().stream().anyMatch(source -> source.id().equals(cpu.id()));
        return shadowed ? USUAL_METER : chosen.getOrDefault(cpu.id(), USUAL_METER);
    }

    static Emulator meter(String make, Supplier<Flow> wire) {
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

    static Emulator source(String make, Generation source) {
        return switch (make) {
            case "deep-sea-gencomm" -> new GenCommEmulator((Engine) source);
            case "comap-intelilite4" -> new ComApEmulator((Engine) source);
            case "two-wire-genset" -> new TwoWireEmulator((Engine) source);
            case "sma-sunny-island" -> new SunnyIslandEmulator((BatteryBank) source);
            case "victron-gx" -> new VictronEmulator((BatteryBank) source);
            default ->
                source instanceof BatteryBank battery
                        ? new BatteryEmulator(battery)
                        : new PvEmulator((SolarArray) source);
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
