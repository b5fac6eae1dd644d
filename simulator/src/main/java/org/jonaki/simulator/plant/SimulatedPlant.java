package org.jonaki.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/**
 * The true state of a village, or of several that are tied together. With every relay closed and no appliance cycling,
 * a village's load is exactly its series' load. Not thread-safe: threads that share a plant hold its monitor while they
 * touch it or any part of it.
 */
public final class SimulatedPlant {
    private static final Duration LONGEST_DYNAMIC_STEP = Duration.ofMillis(200);
    private static final Duration LONGEST_SETTLED_STEP = Duration.ofMinutes(1);

    private final Site site;
    private final double speed;
    private final DistributionNetwork network;
    private final List<SimulatedMicrogrid> microgrids = new ArrayList<>();
    private final Map<Id, Premises> premises = new LinkedHashMap<>();
    private final Map<Id, SimulatedSource> sources = new LinkedHashMap<>();
    private final CloudCover clouds;
    private Instant time;
    private Instant nextMidnight;

    public SimulatedPlant(Site site, Series series, Instant start, double speed, long seed) {
        this(List.of(new SimulatedMicrogrid.Spec(site, series, OptionalDouble.empty())), start, speed, seed);
    }

    /**
     * With a {@code speed} above 1, plant time runs faster than network time, and each step is solved in steady state.
     */
    public SimulatedPlant(List<SimulatedMicrogrid.Spec> specs, Instant start, double speed, long seed) {
        List<Site> sites = specs.stream().map(SimulatedMicrogrid.Spec::site).toList();
        this.site = MergedSite.of(sites);
        this.speed = speed;
        this.time = start;
        this.nextMidnight = midnightAfterNow();
        this.network = new DistributionNetwork(sites);
        var random = new SplittableRandom(seed);
        specs.forEach(spec -> microgrids.add(buildMicrogrid(spec, random)));
        premises.values().forEach(network::connect);
        sources.values().forEach(network::connect);
        clouds = new CloudCover(random.split());
        // It begins in steady state, as if it had been running for a long time.
        step(PlantStep.of(1e-3, Math.nextUp(1.0)));
        for (int index = 0; index < specs.size(); index++) {
            List<SimulatedBattery> batteries = microgrids.get(index).sources(SimulatedBattery.class);
            specs.get(index).batterySoc().ifPresent(soc -> batteries.forEach(battery -> battery.setSoc(soc)));
        }
    }

    /** Returns the site, unless it has a kind of source that there is no model of. */
    public static Site requireSimulable(Site site) {
        site.sources().forEach(source -> modelType(site, source));
        return site;
    }

    /** The class that models a source. */
    public static Class<?> modelType(Site site, Source source) {
        return modelOf(source, new Busbar(site)).getClass();
    }

    public void advance(Duration by) {
        long longestMs = (speed > 1 ? LONGEST_SETTLED_STEP : LONGEST_DYNAMIC_STEP).toMillis();
        for (long leftMs = by.toMillis(); leftMs > 0; leftMs -= longestMs) {
            long ms = Math.min(leftMs, longestMs);
            step(PlantStep.of((double) ms / 1000, speed));
            time = time.plusMillis(ms);
        }
    }

    /** From now on appliances switch on and off at random, around the series' load. */
    public void startApplianceCycling() {
        premises.values().forEach(house -> house.circuits().forEach(LoadCircuit::startCycling));
    }

    /** From now on clouds pass at random. */
    public void startClouds() {
        clouds.start();
    }

    /** All of its sites as one. */
    public Site site() {
        return site;
    }

    public Instant time() {
        return time;
    }

    public List<SimulatedMicrogrid> microgrids() {
        return Collections.unmodifiableList(microgrids);
    }

    /** Most plants have only this one. */
    public SimulatedMicrogrid firstMicrogrid() {
        return microgrids.get(0);
    }

    public SimulatedMicrogrid microgridOf(Cpu cpu) {
        return microgrids.stream()
                .filter(microgrid -> microgrid.site().cpus().contains(cpu))
                .findFirst()
                .orElseThrow();
    }

    public Busbar mainBus() {
        return firstMicrogrid().mainBus();
    }

    public PowerLine line(Id feeder) {
        return network.line(feeder);
    }

    /** The motors of the breakers that a CPU operates, by the ids of their lines. */
    public Map<Id, BreakerMotor> motors(Id cpu) {
        return network.motorsByCpu.getOrDefault(cpu, Map.of());
    }

    /** The motor at a feeder, a grid or the first site's end of a tie, if a CPU operates that breaker. */
    public Optional<BreakerMotor> motor(Id line) {
        return site.switcherOf(line).map(cpu -> motors(cpu.id()).get(line));
    }

    public Optional<SimulatedContactor> contactor(Id cpu) {
        return Optional.ofNullable(network.contactors.get(cpu));
    }

    /** False while its main contactor is open. */
    public boolean isConnected(Id cpu) {
        return contactor(cpu).map(SimulatedContactor::isClosed).orElse(true);
    }

    public Premises premises(Id cpu) {
        return requireNonNull(premises.get(cpu), cpu.text());
    }

    public <T extends SimulatedSource> T source(Id id, Class<T> kind) {
        return kind.cast(requireNonNull(sources.get(id), id.text()));
    }

    public <T extends SimulatedSource> List<T> sources(Class<T> kind) {
        return sources.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** What all lines lose, and fixed impedances draw. */
    public double lossKw() {
        return network.unmeteredKw();
    }

    private SimulatedMicrogrid buildMicrogrid(SimulatedMicrogrid.Spec spec, SplittableRandom random) {
        Site ownSite = spec.site();
        var houses = new ArrayList<Premises>();
        var generation = new ArrayList<SimulatedSource>();
        for (Cpu cpu : ownSite.cpus()) {
            Busbar bus =
                    contactor(cpu.id()).map(SimulatedContactor::houseSide).orElse(network.busAt(ownSite, cpu.feeder()));
            houses.add(premises.computeIfAbsent(cpu.id(), id -> new Premises(cpu, ownSite.categoryIds(), bus, random)));
            for (Source source : ownSite.sourcesAt(cpu)) {
                Busbar sourceBus =
                        source instanceof ImportConnection ? line(source.id()).far() : bus;
                generation.add(sources.computeIfAbsent(source.id(), id -> modelOf(source, sourceBus)));
            }
        }
        return new SimulatedMicrogrid(spec, network.busAt(ownSite, Optional.empty()), houses, generation);
    }

    private void step(PlantStep step) {
        double clearness = clouds.step(step.seconds());
        microgrids.forEach(microgrid -> microgrid.prepareSources(time, clearness, step));
        network.switchAndProtect(step);
        microgrids.forEach(microgrid -> microgrid.drawLoad(time, step));
        network.supplyLoad(step);
        microgrids.forEach(microgrid -> microgrid.accumulateTotals(time, step));
        if (!time.isBefore(nextMidnight)) {
            nextMidnight = midnightAfterNow();
            DayOfWeek day = time.atZone(site.timezone()).getDayOfWeek();
            sources(SimulatedGenset.class).forEach(genset -> genset.refuelIfDue(day));
        }
    }

    private Instant midnightAfterNow() {
        LocalDate today = LocalDate.ofInstant(time, site.timezone());
        return today.plusDays(1).atStartOfDay(site.timezone()).toInstant();
    }

    /** The one place that picks a source's physics by its kind. */
    private static SimulatedSource modelOf(Source source, Busbar bus) {
        if (source instanceof Pv pv) {
            return new SimulatedPv(bus, pv);
        }
        if (source instanceof Battery battery) {
            return new SimulatedBattery(bus, battery);
        }
        if (source instanceof Genset genset) {
            return new SimulatedGenset(bus, genset);
        }
        if (source instanceof Grid grid) {
            return new SimulatedGrid(bus, grid);
        }
        throw new BadInputException(
                source.kind() + " \"" + source.id() + "\": the simulator has only pv, battery, genset and grid");
    }
}
