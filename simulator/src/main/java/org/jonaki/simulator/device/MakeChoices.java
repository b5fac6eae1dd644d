package org.jonaki.simulator.device;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SimulatedSource;

/** Which make each simulated device is, by the names of the agent's profiles. A CPU's id stands for its meter. */
public record MakeChoices(Map<Id, String> chosen) {
    public static final MakeChoices DEFAULT = new MakeChoices(Map.of());
    private static final List<String> METERS = MakeCatalogue.namesFor(Supplier.class);
    static final String DEFAULT_METER = METERS.get(0);

    public MakeChoices {
        chosen = Map.copyOf(chosen);
    }

    /** Adds a choice. Throws {@link IllegalArgumentException} if the device is unknown, or the make does not fit it. */
    public MakeChoices with(Site site, String device, String make) {
        var devices = new ArrayList<String>();
        site.sources().stream()
                .filter(source -> !(source instanceof ImportConnection))
                .forEach(source -> devices.add(source.id().text()));
        site.cpus().forEach(cpu -> devices.add(cpu.id().text()));
        if (!devices.contains(device)) {
            throw new IllegalArgumentException("the site has no such source or CPU. " + Spelling.hint(device, devices));
        }
        List<String> choices = site.sources().stream()
                .filter(source -> source.id().text().equals(device))
                .findFirst()
                .map(source -> MakeCatalogue.namesFor(SimulatedPlant.modelType(site, source)))
                .orElse(METERS);
        if (!choices.contains(make)) {
            throw new IllegalArgumentException(
                    "the simulator has no such make for it. " + Spelling.hint(make, choices));
        }
        var more = new HashMap<>(chosen);
        more.put(new Id(device), make);
        return new MakeChoices(more);
    }

    String ofSource(Id id, SimulatedSource source) {
        return chosen.getOrDefault(id, MakeCatalogue.namesFor(source.getClass()).get(0));
    }

    /** If a source has the same id as the CPU, the choice belongs to the source. */
    String ofMeter(Site site, Cpu cpu) {
        boolean shadowed = chosen.containsKey(cpu.id())
                && site.sources().stream().anyMatch(source -> source.id().equals(cpu.id()));
        return shadowed ? DEFAULT_METER : chosen.getOrDefault(cpu.id(), DEFAULT_METER);
    }
}
