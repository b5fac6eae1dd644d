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
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Generation;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Premises;

/** A plant with its Modbus devices. At each CPU the meter is unit 1; the sources follow, and then any line meter and the breakers' meters. */
public final class Hardware {
    private static final int MOST_SOURCES_AT_A_CPU = 32;
    private static final String BREAKER_METER = "eastron-sdm630";

    private final Plant plant;
    private final List<Emulator> all = new ArrayList<>();
    private final Map<Id, List<Unit>> unitsByCpu = new HashMap<>();
    private final Map<Id, Emulator> bySource = new HashMap<>();

    /**
     * One device of a CPU.
     *
     * @param source empty for a meter
     * @param breaker the one on whose far side a meter is
     * @param what for people to read
     */
    public record Unit(Emulator emulator, String make, Optional<Source> source, Optional<Id> breaker, String what) {
        Unit(Emulator emulator, String make, Optional<Source> source, String what) {
            this(emulator, make, source, Optional.empty(), what);
        }
    }

    public Hardware(Plant plant) {
        this(plant, Makes.USUAL);
    }

    public Hardware(Plant plant, Makes makes) {
        this.plant = plant;
        Site site = plant.site();
        if (site.cpus().stream().allMatch(cpu -> cpu.categories().isEmpty())) {
            throw new BadInputException(site.name() + ": no CPU has categories, so there is nowhere to put the load");
        }
        for (Cpu cpu : site.cpus()) {
            if (cpu.sources().size() > MOST_SOURCES_AT_A_CPU) {
                throw new BadInputException(site.name() + ": cpu \"" + cpu.id() + "\": the simulator runs up to "
                        + MOST_SOURCES_AT_A_CPU + " sources at one CPU");
            }
            unitsByCpu.put(cpu.id(), fit(cpu, makes));
            unitsAt(cpu.id()).forEach(unit -> all.add(unit.emulator()));
        }
    }

    public Plant plant() {
        return plant;
    }

    /** From unit 1 on. */
    public List<Unit> unitsAt(Id cpu) {
        return requireNonNull(unitsByCpu.get(cpu));
    }

    /** The devices of some CPUs that share a line, by unit id. */
    public Map<Integer, Emulator> line(List<Cpu> cpus) {
        var byUnit = new HashMap<Integer, Emulator>();
        List<Emulator> devices = cpus.stream()
                .flatMap(cpu -> unitsAt(cpu.id()).stream())
                .map(Unit::emulator)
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
    public List<Emulator> devices(Id sourceOrCpu) {
        return bySource.containsKey(sourceOrCpu)
                ? List.of(bySource.get(sourceOrCpu))
                : unitsAt(sourceOrCpu).stream()
                        .filter(unit ->
                                unit.source().isEmpty() && unit.breaker().isEmpty())
                        .map(Unit::emulator)
                        .toList();
    }

    /** Moves the plant on by its own time; {@code now} is the network's. */
    public void advance(Duration plantTime, Moment now) {
        synchronized (plant) {
            all.forEach(device -> device.tick(now));
            plant.advance(plantTime);
        }
    }

    private List<Unit> fit(Cpu cpu, Makes makes) {
        Premises loads = plant.premises(cpu.id());
        String meter = makes.ofMeter(plant.site(), cpu);
        var units = new ArrayList<>(List.of(
                new Unit(Makes.meter(meter, () -> Flow.into(loads)), meter, Optional.empty(), "meter of " + cpu.id())));
        for (Source source : plant.site().sourcesAt(cpu)) {
            if (source instanceof Grid) {
                continue;
            }
            Emulator device = Makes.source(makes.of(source), plant.source(source.id(), Generation.class));
            bySource.put(source.id(), device);
            units.add(new Unit(device, makes.of(source), Optional.of(source), source.kind() + " " + source.id()));
        }
        plant.contactor(cpu.id())
                .ifPresent(contactor -> units.add(new Unit(
                        Makes.meter(Makes.USUAL_METER, () -> Flow.through(contactor)),
                        Makes.USUAL_METER,
                        Optional.empty(),
                        "line meter of " + cpu.id())));
        plant.motors(cpu.id()).forEach((id, motor) -> {
            Emulator device = Makes.meter(BREAKER_METER, () -> Flow.through(motor.line()));
            bySource.putIfAbsent(id, device);
            units.add(new Unit(device, BREAKER_METER, Optional.empty(), Optional.of(id), "meter of breaker " + id));
        });
        return List.copyOf(units);
    }
}
