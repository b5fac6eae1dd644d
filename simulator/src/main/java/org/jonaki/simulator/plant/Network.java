package org.jonaki.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;

/** The main buses, feeders, ties and grid connections, divided into islands by the breakers that are open. */
final class Network {
    /** A grid connection's, as a share of nominal voltage at its rating; and that rating, as a share of its limit. */
    private static final Complex GRID_IMPEDANCE = Complex.ofCartesian(0.005, 0.02);

    private static final double GRID_RATING = 1.25;

    private final Map<Id, Bus> mains = new LinkedHashMap<>();
    private final Map<Id, Map<Id, Motor>> motorsByCpu = new LinkedHashMap<>();
    private final List<Motor> motors = new ArrayList<>();
    private final Map<Id, Bus> tieMiddles = new HashMap<>();
    private final Map<Id, Line> lineById = new LinkedHashMap<>();
    private final Map<Id, MainContactor> contactors = new LinkedHashMap<>();
    private final List<Line> lines = new ArrayList<>();
    private final List<Former> formers = new ArrayList<>();
    private final List<Premises> premises = new ArrayList<>();
    private final List<Island> islands = new ArrayList<>();
    private BitSet layout = new BitSet();

    Network(List<Site> sites) {
        sites.forEach(this::build);
    }

    Bus busAt(Site site, Optional<Id> feeder) {
        return feeder.map(id -> line(id).far()).orElse(requireNonNull(mains.get(site.id())));
    }

    Map<Id, Motor> motors(Id cpu) {
        return motorsByCpu.getOrDefault(cpu, Map.of());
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
        for (Former former : formers) {
            // A loss-of-mains relay keeps the village from feeding the dead grid.
            if (former instanceof Mains && !former.isForming()) {
                lines.stream().filter(line -> line.far().equals(former.bus())).forEach(Line::trip);
            }
        }
        lines.forEach(Line::closeIfInStep);
        motors.forEach(Motor::move);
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
        lines.forEach(line -> line.meter(tick.seconds()));
    }

    private void build(Site site) {
        var main = new Bus(site);
        mains.put(site.id(), main);
        for (Feeder feeder : site.feeders()) {
            lineById.put(feeder.id(), add(site, Line.of(site, feeder, busAt(site, feeder.from()), new Bus(site))));
        }
        for (Grid grid : site.sources(Grid.class)) {
            double ratedKva = GRID_RATING * Math.max(1, Math.max(grid.maxImportKw(), grid.maxExportKw()));
            lineById.put(
                    grid.id(),
                    add(site, new Line(grid.id(), main, new Bus(site), GRID_IMPEDANCE.divide(ratedKva), ratedKva)));
        }
        for (Tie tie : site.ties()) {
            // The first end to be built has the whole line, and the second only its breaker.
            Bus middle = tieMiddles.get(tie.id());
            Line end = middle == null
                    ? Line.of(site, tie.line(), main, new Bus(site))
                    : new Line(tie.id(), main, middle, Complex.ZERO, tie.line().ratedKva(site.voltageV()));
            tieMiddles.put(tie.id(), end.far());
            add(site, end).open();
        }
        for (Cpu cpu : site.cpus()) {
            if (cpu.contactor().isPresent()) {
                var contactor = new MainContactor(site, cpu, busAt(site, cpu.feeder()));
                contactors.put(cpu.id(), contactor);
                lines.add(contactor.line);
            }
        }
    }

    private Line add(Site site, Line line) {
        lines.add(line);
        site.switcherOf(line.id()).ifPresent(cpu -> {
            motors.add(new Motor(line));
            motorsByCpu
                    .computeIfAbsent(cpu.id(), id -> new LinkedHashMap<>())
                    .put(line.id(), motors.get(motors.size() - 1));
        });
        return line;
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
            var placed = new HashSet<Bus>();
            for (Bus bus : Stream.concat(mains.values().stream(), lines.stream().map(Line::far))
                    .toList()) {
                if (!placed.contains(bus)) {
                    islands.add(new Island(bus, lines));
                    placed.addAll(islands.get(islands.size() - 1).buses());
                }
            }
        }
    }
}
