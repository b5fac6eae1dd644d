package org.jonaki.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** The main bus and the feeders, divided into islands by the breakers that are open. */
final class Network {
    private final Bus main;
    private final Map<Id, Line> lineById = new LinkedHashMap<>();
    private final Map<Id, MainContactor> contactors = new LinkedHashMap<>();
    private final List<Line> lines;
    private final List<Former> formers = new ArrayList<>();
    private final List<Premises> premises = new ArrayList<>();
    private final List<Island> islands = new ArrayList<>();
    private BitSet layout = new BitSet();

    Network(Site site) {
        main = new Bus(site);
        site.feeders().forEach(feeder -> lineById.put(feeder.id(), Line.of(site, feeder, busAt(feeder.from()))));
        site.cpus().stream()
                .filter(cpu -> cpu.contactor().isPresent())
                .forEach(cpu -> contactors.put(cpu.id(), new MainContactor(site, cpu, busAt(cpu.feeder()))));
        lines = Stream.concat(
                        lineById.values().stream(), contactors.values().stream().map(contactor -> contactor.line))
                .toList();
    }

    Bus busAt(Optional<Id> feeder) {
        return feeder.map(id -> line(id).far()).orElse(main);
    }

    Optional<MainContactor> contactor(Id cpu) {
        return Optional.ofNullable(contactors.get(cpu));
    }

    Line line(Id id) {
        return requireNonNull(lineById.get(id), id.text());
    }

    void connect(Premises one) {
        one.bus().premises.add(one);
        premises.add(one);
    }

    void connect(Generation source) {
        source.bus().sources.add(source);
        if (source instanceof Former former) {
            formers.add(former);
        }
    }

    double unmeteredKw() {
        return islands.stream().mapToDouble(Island::unmeteredKw).sum();
    }

    /** Moves breakers, brings dead islands up, and clears short circuits, all of which takes no time. */
    void switchAndProtect(Tick tick) {
        lines.forEach(Line::closeIfInStep);
        contactors.values().forEach(contactor -> contactor.move(tick));
        do {
            regroup();
            islands.forEach(island -> island.energise(tick));
        } while (aBreakerOpens());
        for (Line line : lines) {
            if (line.takeClash()) {
                islandOf(line.far()).collapse();
            }
        }
    }

    void carry(Tick tick) {
        islands.forEach(island -> island.carry(tick));
        contactors.values().forEach(contactor -> contactor.meter(tick.seconds()));
    }

    private boolean aBreakerOpens() {
        for (Line line : lines) {
            if (line.isShorted() && line.far().isLive() && islandOf(line.far()).clear(line.far(), Optional.empty())) {
                return true;
            }
        }
        for (Premises house : premises) {
            if (house.drawsFaultCurrent()
                    && islandOf(house.bus())
                            .clear(house.bus(), Optional.of(house).filter(Premises::hasABreaker))) {
                return true;
            }
        }
        return false;
    }

    private Island islandOf(Bus bus) {
        return islands.stream()
                .filter(island -> island.buses().contains(bus))
                .findFirst()
                .orElseThrow();
    }

    private void regroup() {
        var now = new BitSet();
        for (int i = 0; i < lines.size(); i++) {
            now.set(i, lines.get(i).isClosed());
        }
        for (int i = 0; i < formers.size(); i++) {
            now.set(lines.size() + 2 * i, formers.get(i).isForming());
            now.set(lines.size() + 2 * i + 1, formers.get(i).leads);
        }
        if (islands.isEmpty() || !now.equals(layout)) {
            layout = now;
            islands.clear();
            islands.add(new Island(main, lines));
            lines.stream().filter(line -> !line.isClosed()).forEach(line -> islands.add(new Island(line.far(), lines)));
        }
    }
}
