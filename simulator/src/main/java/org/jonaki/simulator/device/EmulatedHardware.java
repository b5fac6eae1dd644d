package org.jonaki.simulator.device;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SimulatedSource;
import org.jspecify.annotations.Nullable;

/**
 * A plant with its Modbus devices. At each CPU the meter is unit 1. Then come the sources, any line meter, and the
 * meters of the breakers.
 */
public final class EmulatedHardware {
    private static final int MAX_SOURCES_PER_CPU = 32;
    private static final String BREAKER_METER = "eastron-sdm630";

    private final SimulatedPlant plant;
    private final List<Emulator> all = new ArrayList<>();
    private final Map<Id, List<FittedDevice>> unitsByCpu = new HashMap<>();
    private final Map<Id, Emulator> bySource = new HashMap<>();

    /**
     * One device of a CPU.
     *
     * @param source empty for a meter
     * @param breaker the one on whose far side a meter is
     * @param description for people to read
     */
    public record FittedDevice(
            Emulator emulator, String make, Optional<Source> source, Optional<Id> breaker, String description) {}

    public EmulatedHardware(SimulatedPlant plant) {
        this(plant, MakeChoices.DEFAULT);
    }

    public EmulatedHardware(SimulatedPlant plant, MakeChoices makes) {
        this.plant = plant;
        Site site = plant.site();
        if (site.cpus().stream().allMatch(cpu -> cpu.categories().isEmpty())) {
            throw new BadInputException(site.name() + ": no CPU has categories, so there is nowhere to put the load");
        }
        for (Cpu cpu : site.cpus()) {
            if (cpu.sources().size() > MAX_SOURCES_PER_CPU) {
                throw new BadInputException(site.name() + ": cpu \"" + cpu.id() + "\": the simulator runs up to "
                        + MAX_SOURCES_PER_CPU + " sources at one CPU");
            }
            unitsByCpu.put(cpu.id(), fit(cpu, makes));
            unitsAt(cpu.id()).forEach(unit -> all.add(unit.emulator()));
        }
    }

    public SimulatedPlant plant() {
        return plant;
    }

    /** From unit 1 on. */
    public List<FittedDevice> unitsAt(Id cpu) {
        return requireNonNull(unitsByCpu.get(cpu));
    }

    /** The devices of some CPUs that share a line, by unit id. */
    public Map<Integer, Emulator> emulatorsByUnit(List<Cpu> cpus) {
        var byUnit = new HashMap<Integer, Emulator>();
        List<FittedDevice> devices =
                cpus.stream().flatMap(cpu -> unitsAt(cpu.id()).stream()).toList();
        devices.forEach(device -> byUnit.put(byUnit.size() + 1, device.emulator()));
        for (FittedDevice device : devices) {
            device.emulator().secondUnit().ifPresent(unit -> {
                if (byUnit.putIfAbsent(unit, device.emulator()) != null) {
                    throw new BadInputException(
                            "a " + device.make() + " needs unit " + unit + " of its line, which another device has");
                }
            });
        }
        return byUnit;
    }

    /** A source's device, or else a CPU's meters. */
    public List<Emulator> emulatorsOf(Id sourceOrCpu) {
        return bySource.containsKey(sourceOrCpu)
                ? List.of(bySource.get(sourceOrCpu))
                : unitsAt(sourceOrCpu).stream()
                        .filter(unit ->
                                unit.source().isEmpty() && unit.breaker().isEmpty())
                        .map(FittedDevice::emulator)
                        .toList();
    }

    /** Advances the plant by this much plant time, and the devices' timers to {@code now}. */
    public void advance(Duration plantTime, NetworkTime now) {
        synchronized (plant) {
            all.forEach(device -> device.tick(now));
            plant.advance(plantTime);
        }
    }

    private List<FittedDevice> fit(Cpu cpu, MakeChoices makes) {
        Premises loads = plant.premises(cpu.id());
        var units = new ArrayList<FittedDevice>();
        units.add(meter(makes.ofMeter(plant.site(), cpu), () -> MeterValues.into(loads), null, "meter of " + cpu.id()));
        for (Source source : plant.site().sourcesAt(cpu)) {
            if (!(source instanceof ImportConnection)) {
                SimulatedSource simulated = plant.source(source.id(), SimulatedSource.class);
                String make = makes.ofSource(source.id(), simulated);
                Emulator emulator = MakeCatalogue.create(make, simulated);
                bySource.put(source.id(), emulator);
                String description = source.kind() + " " + source.id();
                units.add(new FittedDevice(emulator, make, Optional.of(source), Optional.empty(), description));
            }
        }
        plant.contactor(cpu.id())
                .ifPresent(contactor -> units.add(meter(
                        MakeChoices.DEFAULT_METER,
                        () -> MeterValues.through(contactor),
                        null,
                        "line meter of " + cpu.id())));
        plant.motors(cpu.id()).forEach((id, motor) -> {
            var meter = meter(BREAKER_METER, () -> MeterValues.through(motor.line()), id, "meter of breaker " + id);
            bySource.putIfAbsent(id, meter.emulator());
            units.add(meter);
        });
        return List.copyOf(units);
    }

    private static FittedDevice meter(
            String make, Supplier<MeterValues> wire, @Nullable Id breaker, String description) {
        Emulator emulator = MakeCatalogue.create(make, wire);
        return new FittedDevice(emulator, make, Optional.empty(), Optional.ofNullable(breaker), description);
    }
}
