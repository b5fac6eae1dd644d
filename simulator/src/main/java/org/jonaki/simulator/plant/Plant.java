package org.jonaki.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/**
 * A whole village's true state. With every relay closed and no appliance cycling, its load is exactly the series'
 * load. Not thread-safe: threads that share a plant hold its monitor while they touch it or any part of it.
 */
public final class Plant {
    private static final Duration LONGEST_DYNAMIC_STEP = Duration.ofMillis(200);
    private static final Duration LONGEST_SETTLED_STEP = Duration.ofMinutes(1);

    private final Site site;
    private final Series series;
    private final double speed;
    private final Network network;
    private final Map<Id, Premises> premises = new LinkedHashMap<>();
    private final Map<Id, Generation> sources = new LinkedHashMap<>();
    private final Appetite appetite;
    private final Sky sky;
    private Instant time;
    private Instant midnight;
    private double loadFactor = 1;
    private double sunFactor = 1;
    private double unservedKwh;

    /** With a {@code speed} above 1, the plant is hurried against its network, and is settled at every step. */
    public Plant(Site site, Series series, Instant start, double speed, long seed) {
        this.site = site;
        this.series = series;
        this.speed = speed;
        this.time = start;
        this.midnight = nextMidnight();
        this.network = new Network(site);
        var chance = new SplittableRandom(seed);
        for (Cpu cpu : site.cpus()) {
            Bus bus = contactor(cpu.id()).map(MainContactor::house).orElse(network.busAt(cpu.feeder()));
            premises.put(cpu.id(), new Premises(cpu, site.categoryIds(), bus, chance));
            site.sourcesAt(cpu).forEach(source -> sources.put(source.id(), simulate(source, bus)));
        }
        premises.values().forEach(network::connect);
        sources.values().forEach(network::connect);
        appetite = new Appetite(site, premises.values());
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

    public void scaleLoad(double factor) {
        loadFactor = factor;
    }

    public void scaleSun(double factor) {
        sunFactor = factor;
    }

    public Site site() {
        return site;
    }

    public Instant time() {
        return time;
    }

    public Bus mainBus() {
        return network.busAt(Optional.empty());
    }

    public Line line(Id feeder) {
        return network.line(feeder);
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

    /** At the customers' meters. */
    public double loadKw() {
        return sum(Premises::kw);
    }

    /** What they would draw with power, and nothing shed. */
    public double demandKw() {
        return sum(Premises::wantedKw);
    }

    /** What the lines lose, and fixed impedances draw. */
    public double lossKw() {
        return network.unmeteredKw();
    }

    public double unservedKwh() {
        return unservedKwh;
    }

    public boolean isAnyRelayOpen() {
        return sum(one -> one.isAnyRelayOpen() ? 1 : 0) > 0;
    }

    /** The share of the premises with this category that have it switched on, and power to run it; 1 if none has it. */
    public double served(Id category) {
        double served = 0;
        int count = 0;
        for (Premises one : premises.values()) {
            if (one.has(category)) {
                served += one.served(category);
                count++;
            }
        }
        return count > 0 ? served / count : 1;
    }

    private void step(Tick tick) {
        int row = series.rowAt(time);
        double kwPerKwp = series.pvKwPerKwp(row) * sunFactor * sky.step(tick.seconds());
        for (Generation source : sources.values()) {
            if (source instanceof SolarArray array) {
                array.shine(kwPerKwp);
            } else if (source instanceof BatteryBank battery) {
                battery.prepare(tick.seconds());
            } else if (source instanceof Engine engine) {
                engine.advance(tick.seconds());
            }
        }
        network.switchAndProtect(tick);
        double[] kwPerSize = appetite.kwPerSize(series.loadKw(row) * loadFactor, time);
        premises.values().forEach(one -> one.step(kwPerSize, tick));
        network.carry(tick);
        unservedKwh += sum(one -> Math.max(0, one.wantedKw() - one.kw())) * tick.seconds() / 3_600;
        if (!time.isBefore(midnight)) {
            midnight = nextMidnight();
            sources(Engine.class)
                    .forEach(
                            engine -> engine.newDay(time.atZone(site.timezone()).getDayOfWeek()));
        }
    }

    private double sum(ToDoubleFunction<Premises> figure) {
        double sum = 0;
        for (Premises one : premises.values()) {
            sum += figure.applyAsDouble(one);
        }
        return sum;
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
        throw new BadInputException(
                source.kind() + " \"" + source.id() + "\": the simulator has only pv, battery and genset");
    }
}
