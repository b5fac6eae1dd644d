package org.jonaki.model.site;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** The site as the controller runs it: a household's backup is none of its business. */
    public Site withoutBackups() {
        Set<Id> backups = cpus.stream()
                .filter(cpu -> cpu.contactor().isPresent())
                .flatMap(cpu -> sourcesAt(cpu).stream().filter(cpu::keepsAsBackup))
                .map(Source::id)
                .collect(Collectors.toSet());
        List<Source> shared = sources.stream()
                .filter(source -> !backups.contains(source.id()))
                .toList();
        List<Cpu> lessened = cpus.stream()
                .map(cpu -> cpu.withSources(cpu.sources().stream()
                        .filter(source -> !backups.contains(source))
                        .toList()))
                .toList();
        return new Site(
                id,
                name,
                timezone,
                currency,
                frequencyHz,
                voltageV,
                categories,
                shared,
                feeders,
                lessened,
                dispatch,
                control);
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
