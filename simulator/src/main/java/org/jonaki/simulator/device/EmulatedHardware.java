package org.jonaki.simulator.device;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SimulatedSource;

/** A plant with its Modbus devices. At each CPU the meter is unit 1; the sources follow, and then any line meter and the breakers' meters. */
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
            Emulator emulator, String make, Optional<Source> source, Optional<Id> breaker, String description) {
        FittedDevice(Emulator emulator, String make, Optional<Source> source, String description) {
            this(emulator, make, source, Optional.empty(), description);
        }
    }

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
        List<Emulator> devices = cpus.stream()
                .flatMap(cpu -> unitsAt(cpu.id()).stream())
                .map(FittedDevice::emulator)
                .toList();
        devices.forEach(device -> byUnit.put(byUnit.size() + 1, device));
        for (Emulator device : devices) {
            if (device.secondUnit().isPresent()
                    && byUnit.putIfAbsent(device.secondUnit().getAsInt(), device) != null) {
                throw new BadInputException("a victron-gx needs unit 100 of its line, which another device has");
            }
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

    /** Moves the plant on by its own time; {@code now} is the network's. */
    public void advance(Duration plantTime, NetworkTime now) {
        synchronized (plant) {
            all.forEach(device -> device.tick(now));
            plant.advance(plantTime);
        }
    }

    private List<FittedDevice> fit(Cpu cpu, MakeChoices makes) {
        Premises loads = plant.premises(cpu.id());
        String meter = makes.ofMeter(plant.site(), cpu);
        var units = new ArrayList<>(List.of(new FittedDevice(
                MakeChoices.meter(meter, () -> MeterValues.into(loads)),
                meter,
                Optional.empty(),
                "meter of " + cpu.id())));
        for (Source source : plant.site().sourcesAt(cpu)) {
            if (source instanceof Grid) {
                continue;
            }
            Emulator device = MakeChoices.source(makes.of(source), plant.source(source.id(), SimulatedSource.class));
            bySource.put(source.id(), device);
            units.add(
                    new FittedDevice(device, makes.of(source), Optional.of(source), source.kind() + " " + source.id()));
        }
        plant.contactor(cpu.id())
                .ifPresent(contactor -> units.add(new FittedDevice(
                        MakeChoices.meter(MakeChoices.DEFAULT_METER, () -> MeterValues.through(contactor)),
                        MakeChoices.DEFAULT_METER,
                        Optional.empty(),
                        "line meter of " + cpu.id())));
        plant.motors(cpu.id()).forEach((id, motor) -> {
            Emulator device = MakeChoices.meter(BREAKER_METER, () -> MeterValues.through(motor.line()));
            bySource.putIfAbsent(id, device);
            units.add(new FittedDevice(
                    device, BREAKER_METER, Optional.empty(), Optional.of(id), "meter of breaker " + id));
        });
        return List.copyOf(units);
    }
}
