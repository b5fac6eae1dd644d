package org.jonaki.model.site;

import java.time.ZoneId;
import java.util.List;
import org.jonaki.protocol.Id;

/**
 * One microgrid, as its site file describes it.
 *
 * @param id names the microgrid in MQTT topics
 * @param categories the load categories, most important first; the first is never shed
 */
public record Site(
        Id id,
        String name,
        ZoneId timezone,
        String currency,
        double frequencyHz,
        double voltageV,
        List<Category> categories,
        List<Source> sources,
        List<Feeder> feeders,
        List<Cpu> cpus,
        DispatchSettings dispatch,
        ControlSettings control) {

    public Site {
        categories = List.copyOf(categories);
        sources = List.copyOf(sources);
        feeders = List.copyOf(feeders);
        cpus = List.copyOf(cpus);
    }

    /** The sources of one kind, in the file's order. */
    public <T extends Source> List<T> sources(Class<T> kind) {
        return sources.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public List<Source> sourcesAt(Cpu cpu) {
        return sources.stream()
                .filter(source -> cpu.sources().contains(source.id()))
                .toList();
    }

    public List<Id> categoryIds() {
        return categories.stream().map(Category::id).toList();
    }

    public Site withCpus(List<Cpu> others) {
        return new Site(
                id,
                name,
                timezone,
                currency,
                frequencyHz,
                voltageV,
                categories,
                sources,
                feeders,
                others,
                dispatch,
                control);
    }
}
