package org.jonaki.model.site;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.Entries;
import org.jonaki.input.Field;
import org.jonaki.input.Section;
import org.jonaki.protocol.Id;

/** Reads a site file's {@code cpus}, and checks that each source is wired to exactly one of them. */
final class CpuEntries {
    private static final int MAX_CPUS = 5_000;

    private final List<Id> categories;
    private final List<Id> sources;
    private final Map<Id, Id> cpuOfSource = new HashMap<>();

    CpuEntries(List<Category> categories, List<Source> sources) {
        this.categories = categories.stream().map(Category::id).toList();
        this.sources = sources.stream().map(Source::id).toList();
    }

    List<Cpu> read(Field list) {
        List<Cpu> cpus = Entries.read(list, MAX_CPUS, entry -> cpu(entry.section()), Cpu::id);
        for (Id source : sources) {
            if (!cpus.isEmpty() && !cpuOfSource.containsKey(source)) {
                throw list.problem("has no CPU for the source \"" + source + "\". Add it to one CPU's sources.");
            }
        }
        return cpus;
    }

    private Cpu cpu(Section entry) {
        Id id = entry.allow("id", "name", "categories", "sources")
                .required("id")
                .as(Id::new);
        Section cpu = entry.about("cpu \"" + id + "\"");
        List<Id> relays = cpu.items("categories").stream()
                .map(item -> among(categories, item))
                .toList();
        return new Cpu(
                id,
                cpu.optional("name").map(Field::text).orElse(id.text()),
                categories.stream().filter(relays::contains).toList(),
                cpu.items("sources").stream().map(item -> claim(item, id)).toList());
    }

    private Id claim(Field item, Id cpu) {
        Id source = among(sources, item);
        Id earlier = cpuOfSource.put(source, cpu);
        if (earlier != null) {
            throw item.problem("is \"" + source + "\", which is already wired to \"" + earlier + "\"");
        }
        return source;
    }

    private static Id among(List<Id> known, Field item) {
        return new Id(item.oneOf(known.stream().map(Id::text).toList()));
    }
}
