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
import org.apache.commons.numbers.complex.Complex;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;

/** The main buses, feeders, ties and grid connections, divided into islands by the breakers that are open. */
final class DistributionNetwork {
    /** The per-unit voltage drop of a grid connection at its rating. */
    private static final Complex GRID_IMPEDANCE = Complex.ofCartesian(0.005, 0.02);

    /** That rating, as a multiple of the connection's limit. */
    private static final double GRID_RATING = 1.25;

    private final Map<Id, Busbar> mainBuses = new LinkedHashMap<>();
    final Map<Id, Map<Id, BreakerMotor>> motorsByCpu = new LinkedHashMap<>();
    private final List<BreakerMotor> motors = new ArrayList<>();
    private final Map<Id, Busbar> tieMiddles = new HashMap<>();
    private final Map<Id, PowerLine> lineById = new LinkedHashMap<>();
    final Map<Id, SimulatedContactor> contactors = new LinkedHashMap<>();
    private final List<PowerLine> lines = new ArrayList<>();
    private final List<GridFormingSource> formingSources = new ArrayList<>();
    private final List<Premises> premises = new ArrayList<>();
    private final List<ElectricalIsland> islands = new ArrayList<>();
    private BitSet switchStates = new BitSet();

    DistributionNetwork(List<Site> sites) {
        sites.forEach(this::build);
    }

    Busbar busAt(Site site, Optional<Id> feeder) {
        return feeder.map(id -> line(id).far()).orElse(requireNonNull(mainBuses.get(site.id())));
    }

    PowerLine line(Id id) {
        return requireNonNull(lineById.get(id), id.text());
    }

    void connect(Premises house) {
        house.bus().premises.add(house);
        premises.add(house);
    }

    void connect(SimulatedSource source) {
        source.bus().sources.add(source);
        if (source instanceof GridFormingSource forming) {
            formingSources.add(forming);
        }
    }

    double unmeteredKw() {
        return islands.stream().mapToDouble(ElectricalIsland::unmeteredKw).sum();
    }

    /** Operates breakers, energises dead islands and clears short circuits. None of this takes any time. */
    void switchAndProtect(PlantStep step) {
        for (GridFormingSource forming : formingSources) {
            // A loss-of-mains relay keeps the village from feeding the dead grid.
            if (forming instanceof SimulatedGrid && !forming.isOnLine()) {
                lines.stream().filter(line -> line.far().equals(forming.bus())).forEach(PowerLine::trip);
            }
        }
        lines.forEach(PowerLine::closeIfInStep);
        motors.forEach(BreakerMotor::operate);
        contactors.values().forEach(contactor -> contactor.operate(step));
        do {
            findIslands();
            islands.forEach(island -> island.energise(step));
        } while (clearNextFault());
        for (PowerLine line : lines) {
            if (line.takeOutOfStepClose()) {
                islandOf(line.far()).collapse();
            }
        }
    }

    void supplyLoad(PlantStep step) {
        islands.forEach(island -> island.supplyLoad(step));
        contactors.values().forEach(contactor -> contactor.meter(step.seconds()));
        lines.forEach(line -> line.meter(step.seconds()));
    }

    private void build(Site site) {
        var main = new Busbar(site);
        mainBuses.put(site.id(), main);
        for (Feeder feeder : site.feeders()) {
            lineById.put(
                    feeder.id(), add(site, PowerLine.of(site, feeder, busAt(site, feeder.from()), new Busbar(site))));
        }
        for (ImportConnection grid : site.importConnections()) {
            double ratedKva = GRID_RATING * Math.max(1, Math.max(grid.maxImportKw(), grid.maxExportKw()));
            var line = new PowerLine(grid.id(), main, new Busbar(site), GRID_IMPEDANCE.divide(ratedKva), ratedKva);
            lineById.put(grid.id(), add(site, line));
        }
        for (Tie tie : site.ties()) {
            // The first end to be built has the whole line, and the second only its breaker.
            Busbar middle = tieMiddles.get(tie.id());
            PowerLine end = middle == null
                    ? PowerLine.of(site, tie.line(), main, new Busbar(site))
                    : new PowerLine(
                            tie.id(), main, middle, Complex.ZERO, tie.line().ratedKva(site.voltageV()));
            tieMiddles.put(tie.id(), end.far());
            add(site, end).open();
        }
        for (Cpu cpu : site.cpus()) {
            if (cpu.contactor().isPresent()) {
                var contactor = new SimulatedContactor(site, cpu, busAt(site, cpu.feeder()));
                contactors.put(cpu.id(), contactor);
                lines.add(contactor.line);
            }
        }
    }

    private PowerLine add(Site site, PowerLine line) {
        lines.add(line);
        site.switcherOf(line.id()).ifPresent(cpu -> {
            var motor = new BreakerMotor(line);
            motors.add(motor);
            motorsByCpu.computeIfAbsent(cpu.id(), id -> new LinkedHashMap<>()).put(line.id(), motor);
        });
        return line;
    }

    private boolean clearNextFault() {
        for (PowerLine line : lines) {
            if (line.isShorted()
                    && line.far().isLive()
                    && islandOf(line.far()).clearFault(line.far(), Optional.empty())) {
                return true;
            }
        }
        for (Premises house : premises) {
            if (house.drawsFaultCurrent()
                    && islandOf(house.bus())
                            .clearFault(house.bus(), Optional.of(house).filter(Premises::hasBreaker))) {
                return true;
            }
        }
        return false;
    }

    private ElectricalIsland islandOf(Busbar bus) {
        return islands.stream()
                .filter(island -> island.buses().contains(bus))
                .findFirst()
                .orElseThrow();
    }

    private void findIslands() {
        var states = new BitSet();
        for (int i = 0; i < lines.size(); i++) {
            states.set(i, lines.get(i).isClosed());
        }
        for (int i = 0; i < formingSources.size(); i++) {
            states.set(lines.size() + 2 * i, formingSources.get(i).isOnLine());
            states.set(lines.size() + 2 * i + 1, formingSources.get(i).formsGrid);
        }
        if (islands.isEmpty() || !states.equals(switchStates)) {
            switchStates = states;
            islands.clear();
            var placed = new HashSet<Busbar>();
            var buses = new ArrayList<>(mainBuses.values());
            lines.forEach(line -> buses.add(line.far()));
            for (Busbar bus : buses) {
                if (!placed.contains(bus)) {
                    islands.add(new ElectricalIsland(bus, lines));
                    placed.addAll(islands.get(islands.size() - 1).buses());
                }
            }
        }
    }
}
