package org.jonaki.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/**
 * The true state of a village, or of several that are tied together. With every relay closed and no appliance cycling,
 * a village's load is exactly its series' load. Not thread-safe: threads that share a plant hold its monitor while they
 * touch it or any part of it.
 */
public final class Plant {
    private static final Duration LONGEST_DYNAMIC_STEP = Duration.ofMillis(200);
    private static final Duration LONGEST_SETTLED_STEP = Duration.ofMinutes(1);

    private final Site site;
    private final double speed;
    private final Network network;
    private final List<Settlement> settlements = new ArrayList<>();
    private final Map<Id, Premises> premises = new LinkedHashMap<>();
    private final Map<Id, Generation> sources = new LinkedHashMap<>();
    private final Sky sky;
    private Instant time;
    private Instant midnight;

    public Plant(Site site, Series series, Instant start, double speed, long seed) {
        this(List.of(new Settlement.Plan(site, series)), start, speed, seed);
    }

    /** With a {@code speed} above 1, the plant is hurried against its network, and is settled at every step. */
    public Plant(List<Settlement.Plan> plans, Instant start, double speed, long seed) {
        List<Site> sites = plans.stream().map(Settlement.Plan::site).toList();
        this.site = Neighbourhood.of(sites);
        this.speed = speed;
        this.time = start;
        this.midnight = nextMidnight();
        this.network = new Network(sites);
        var chance = new SplittableRandom(seed);
        plans.forEach(plan -> settlements.add(settle(plan, chance)));
        premises.values().forEach(network::connect);
        sources.values().forEach(network::connect);
        sky = new Sky(chance.split());
        // It begins settled, as if it had been running for long.
        step(Tick.of(1e-3, Math.nextUp(1.0)));
    }

    /** Returns the site, unless it has a kind of source that there is no model of. */
    public static Site requireSimulable(Site site) {
        site.sources().forEach(source -> simulate(source, new Bus(site)));
        return site;
    }

    public void advance(Duration by) {
        long longestMs = (speed > 1 ? LONGEST_SETTLED_STEP : LONGEST_DYNAMIC_STEP).toMillis();
        for (long leftMs = by.toMillis(); leftMs > 0; leftMs -= longestMs) {
            long ms = Math.min(leftMs, longestMs);
            step(Tick.of((double) ms / 1000, speed));
            time = time.plusMillis(ms);
        }
    }

    /** From now on appliances switch on and off at random, around the series' load. */
    public void cycleAppliances() {
        premises.values().forEach(one -> one.circuits().forEach(Circuit::liven));
    }

    /** From now on clouds pass at random. */
    public void passClouds() {
        sky.liven();
    }

    /** All of its sites as one. */
    public Site site() {
        return site;
    }

    public Instant time() {
        return time;
    }

    public List<Settlement> settlements() {
        return Collections.unmodifiableList(settlements);
    }

    /** The first of them, and mostly the only one. */
    public Settlement home() {
        return settlements.get(0);
    }

    public Settlement settlementOf(Cpu cpu) {
        return settlements.stream()
                .filter(one -> one.site().cpus().contains(cpu))
                .findFirst()
                .orElseThrow();
    }

    public Bus mainBus() {
        return home().mainBus();
    }

    public Line line(Id feeder) {
        return network.line(feeder);
    }

    /** The breakers that a CPU works, by their ids. */
    public Map<Id, Motor> motors(Id cpu) {
        return network.motors(cpu);
    }

    /** That of a feeder or a grid, or the first site's end of a tie, if a CPU works it. */
    public Optional<Motor> motor(Id line) {
        return site.switcherOf(line).map(cpu -> motors(cpu.id()).get(line));
    }

    public Optional<MainContactor> contactor(Id cpu) {
        return network.contactor(cpu);
    }

    /** Whether no open contactor parts a CPU from the line. */
    public boolean isJoined(Id cpu) {
        return contactor(cpu).map(MainContactor::isClosed).orElse(true);
    }

    public Premises premises(Id cpu) {
        return requireNonNull(premises.get(cpu), cpu.text());
    }

    public <T extends Generation> T source(Id id, Class<T> kind) {
        return kind.cast(requireNonNull(sources.get(id), id.text()));
    }

    public <T extends Generation> List<T> sources(Class<T> kind) {
        return sources.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** What all lines lose, and fixed impedances draw. */
    public double lossKw() {
        return network.unmeteredKw();
    }

    private Settlement settle(Settlement.Plan plan, SplittableRandom chance) {
        Site own = plan.site();
        var houses = new ArrayList<Premises>();
        var generation = new ArrayList<Generation>();
        for (Cpu cpu : own.cpus()) {
            Bus bus = contactor(cpu.id()).map(MainContactor::house).orElse(network.busAt(own, cpu.feeder()));
            houses.add(new Premises(cpu, own.categoryIds(), bus, chance));
            premises.put(cpu.id(), houses.get(houses.size() - 1));
            for (Source source : own.sourcesAt(cpu)) {
                generation.add(simulate(
                        source,
                        source instanceof Grid ? network.line(source.id()).far() : bus));
                sources.put(source.id(), generation.get(generation.size() - 1));
            }
        }
        return new Settlement(plan, network.busAt(own, Optional.empty()), houses, generation);
    }

    private void step(Tick tick) {
        double clearness = sky.step(tick.seconds());
        settlements.forEach(one -> one.prepareSources(time, clearness, tick));
        network.switchAndProtect(tick);
        settlements.forEach(one -> one.draw(time, tick));
        network.carry(tick);
        settlements.forEach(one -> one.count(time, tick));
        if (!time.isBefore(midnight)) {
            midnight = nextMidnight();
            sources(Engine.class)
                    .forEach(
                            engine -> engine.newDay(time.atZone(site.timezone()).getDayOfWeek()));
        }
    }

    private Instant nextMidnight() {
        return LocalDate.ofInstant(time, site.timezone())
                .plusDays(1)
                .atStartOfDay(site.timezone())
                .toInstant();
    }

    private static Generation simulate(Source source, Bus bus) {
        if (source instanceof Pv pv) {
            return new SolarArray(bus, pv);
        }
        if (source instanceof Battery battery) {
            return new BatteryBank(bus, battery);
        }
        if (source instanceof Genset genset) {
            return new Engine(bus, genset);
        }
        if (source instanceof Grid grid) {
            return new Mains(bus, grid);
        }
        throw new BadInputException(
                source.kind() + " \"" + source.id() + "\": the simulator has only pv, battery, genset and grid");
    }
}
