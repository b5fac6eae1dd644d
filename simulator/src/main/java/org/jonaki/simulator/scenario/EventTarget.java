package org.jonaki.simulator.scenario;

import java.util.List;
import java.util.stream.Stream;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;

/** What an event can have as its target. */
public enum EventTarget {
    NOTHING("nothing"),
    GENSET("a genset"),
    BATTERY("a battery"),
    GENSET_OR_BATTERY("a genset or a battery"),
    GRID("a grid"),
    /** A source's device, or a CPU's meter. */
    DEVICE("a source, or a CPU for its meter"),
    CPU("a CPU"),
    /** Left out, it stands for all of them. */
    CPU_OR_ALL("a CPU"),
    FEEDER("a feeder"),
    BREAKER("a breaker that a CPU works"),
    /** Left out, it stands for the first. */
    SITE("a site"),
    FEEDER_OR_CPU("a feeder or a CPU");

    private final String description;

    EventTarget(String description) {
        this.description = description;
    }

    public boolean isOptional() {
        return this == NOTHING || this == CPU_OR_ALL || this == SITE;
    }

    public List<Id> choices(Site site) {
        Stream<Id> cpus = site.cpus().stream().map(Cpu::id);
        Stream<Id> feeders = site.feeders().stream().map(Feeder::id);
        Stream<Id> ids = switch (this) {
            case NOTHING -> Stream.empty();
            case GENSET -> sources(site, Dispatchable.class);
            case BATTERY -> sources(site, EnergyStorage.class);
            case GENSET_OR_BATTERY ->
                Stream.concat(sources(site, Dispatchable.class), sources(site, EnergyStorage.class));
            case DEVICE -> Stream.concat(sources(site, Source.class), cpus);
            case CPU, CPU_OR_ALL -> cpus;
            case FEEDER -> feeders;
            case GRID -> sources(site, ImportConnection.class);
            case BREAKER -> OperatorAction.OPEN.subjects(site).stream();
            case SITE ->
                Stream.concat(Stream.of(site.id()), site.ties().stream().map(Tie::neighbour));
            case FEEDER_OR_CPU -> Stream.concat(feeders, cpus);
        };
        return ids.distinct().toList();
    }

    String description() {
        return description;
    }

    private static Stream<Id> sources(Site site, Class<? extends Source> kind) {
        return site.sources(kind).stream().map(Source::id);
    }
}
