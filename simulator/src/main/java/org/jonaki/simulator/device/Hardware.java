package org.jonaki.simulator.device;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Generation;
import org.jonaki.simulator.plant.Plant;

/** A plant with its Modbus devices. At each CPU the meter is unit 1, and the sources follow in the site's order. */
public final class Hardware {
    private static final int MOST_SOURCES_AT_A_CPU = 32;

    private final Plant plant;
    private final List<Emulator> all = new ArrayList<>();
    private final Map<Id, List<Emulator>> unitsByCpu = new HashMap<>();
    private final Map<Id, Emulator> bySource = new HashMap<>();

    public Hardware(Plant plant) {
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
            var units = new ArrayList<Emulator>(List.of(new Sdm230Emulator(plant.premises(cpu.id()))));
            for (Source source : site.sourcesAt(cpu)) {
                bySource.put(source.id(), Emulator.of(plant.source(source.id(), Generation.class)));
                units.add(bySource.get(source.id()));
            }
            unitsByCpu.put(cpu.id(), List.copyOf(units));
            all.addAll(units);
        }
    }

    public Plant plant() {
        return plant;
    }

    /** From unit 1 on. */
    public List<Emulator> unitsAt(Id cpu) {
        return requireNonNull(unitsByCpu.get(cpu));
    }

    /** A source's device, or else a CPU's meter. */
    public Emulator device(Id sourceOrCpu) {
        return bySource.containsKey(sourceOrCpu)
                ? bySource.get(sourceOrCpu)
                : unitsAt(sourceOrCpu).get(0);
    }

    /** Moves the plant on by its own time; {@code now} is the network's. */
    public void advance(Duration plantTime, Moment now) {
        synchronized (plant) {
            all.forEach(device -> device.tick(now));
            plant.advance(plantTime);
        }
    }
}
