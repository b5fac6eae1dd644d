package org.jonaki.model.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a site file's {@code cpus}, and checks that each source is wired to exactly one of them. */
final class CpuReader {
    private static final String KEYS =
            "id, name, count, feeder, categories, sources, contactor, forms_grid, breakers, trims";
    private static final int MAX_CPUS = 5_000;

    private final List<Id> categories;
    private final List<Id> sources;
    private final List<Id> gridFormingSources;
    private final List<Id> feeders;
    private final List<Id> lines;
    private final List<Id> externalConnections;

    /** The CPU of each source and breaker that has been claimed so far. */
    private final Map<Id, Id> wiredTo = new HashMap<>();

    CpuReader(List<Category> categories, List<Source> sources, List<Feeder> feeders, List<Tie> ties) {
        this.categories = categories.stream().map(Category::id).toList();
        this.sources = sources.stream().map(Source::id).toList();
        this.gridFormingSources =
                sources.stream().filter(Source::canForm).map(Source::id).toList();
        this.feeders = feeders.stream().map(Feeder::id).toList();
        this.lines =
                Stream.concat(this.feeders.stream(), ties.stream().map(Tie::id)).toList();
        this.externalConnections = new ArrayList<>(ties.stream().map(Tie::id).toList());
        sources.stream().filter(ImportConnection.class::isInstance).forEach(grid -> externalConnections.add(grid.id()));
    }

    List<Cpu> read(YamlField list) {
        var cpus = new LinkedHashMap<Id, Cpu>();
        for (YamlField item : list.items()) {
            for (Cpu cpu : cpus(item.section())) {
                if (cpus.put(cpu.id(), cpu) != null) {
                    throw item.problem("repeats the id \"" + cpu.id() + "\". Each needs its own.");
                }
            }
            if (cpus.size() > MAX_CPUS) {
                throw list.problem("has more than " + MAX_CPUS + " CPUs, which is the limit");
            }
        }
        for (Id source : sources) {
            if (!cpus.isEmpty() && !wiredTo.containsKey(source)) {
                throw list.problem("has no CPU for the source \"" + source + "\". Add it to one CPU's sources.");
            }
        }
        return List.copyOf(cpus.values());
    }

    private List<Cpu> cpus(YamlSection entry) {
        Id id = entry.allow(KEYS).required("id").as(Id::new);
        YamlSection cpu = entry.describedAs("cpu \"" + id + "\"");
        List<Id> relays = cpu.items("categories").stream()
                .map(item -> oneOf(categories, item))
                .toList();
        var one = new Cpu(
                id,
                cpu.optional("name").map(YamlField::text).orElse(id.text()),
                cpu.optional("feeder").map(this::feeder),
                categories.stream().filter(relays::contains).toList(),
                cpu.items("sources").stream()
                        .map(item -> claim(sources, item, id))
                        .toList(),
                cpu.optional("contactor").map(field -> field.oneOf(Rejoining.class)),
                cpu.flag("forms_grid", false),
                cpu.items("breakers").stream()
                        .map(item -> claimBreaker(item, id))
                        .toList(),
                cpu.flag("trims", false));
        if (one.feeder().isPresent()
                && Stream.concat(one.sources().stream(), one.breakers().stream())
                        .anyMatch(externalConnections::contains)) {
            throw cpu.required("feeder").problem("is given, but a grid or a tie must be worked at the main bus");
        }
        if (one.formsGrid()
                && (one.contactor().isEmpty() || one.sources().stream().noneMatch(gridFormingSources::contains))) {
            throw cpu.required("forms_grid")
                    .problem("goes only with a contactor that has a battery or genset behind it");
        }
        return cpu.optional("count")
                .map(count -> numbered(one, count, cpu.required("id")))
                .orElse(List.of(one));
    }

    private static List<Cpu> numbered(Cpu template, YamlField count, YamlField id) {
        if (!template.sources().isEmpty() || !template.breakers().isEmpty()) {
            throw count.problem(
                    "cannot go with sources or breakers, as each is wired to one CPU. List this CPU by itself.");
        }
        return IntStream.rangeClosed(1, count.integer(Range.between(1, MAX_CPUS)))
                .mapToObj(n -> template.named(id.as(stem -> new Id(stem + "-" + n)), template.name() + " " + n))
                .toList();
    }

    private Id feeder(YamlField field) {
        if (feeders.isEmpty()) {
            throw field.problem("is given, but the site lists no feeders");
        }
        return oneOf(feeders, field);
    }

    private Id claimBreaker(YamlField item, Id cpu) {
        if (lines.isEmpty()) {
            throw item.problem("is given, but the site lists no feeders or ties");
        }
        Id line = oneOf(lines, item);
        if (sources.contains(line) || Collections.frequency(lines, line) > 1) {
            throw item.problem(
                    "is \"" + line + "\", which names two things. Give each source, feeder and tie its own id.");
        }
        return claim(lines, item, cpu);
    }

    private Id claim(List<Id> known, YamlField item, Id cpu) {
        Id part = oneOf(known, item);
        Id earlier = wiredTo.put(part, cpu);
        if (earlier != null) {
            throw item.problem("is \"" + part + "\", which is already wired to \"" + earlier + "\"");
        }
        return part;
    }

    private static Id oneOf(List<Id> known, YamlField item) {
        return new Id(item.oneOf(known.stream().map(Id::text).toList()));
    }
}
