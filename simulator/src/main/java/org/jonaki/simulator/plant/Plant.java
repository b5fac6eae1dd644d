package org.jonaki.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/**
 * A whole village's true state. With every relay closed, its load is exactly the series' load. Not thread-safe:
 * threads that share a plant hold its monitor while they touch it or any part of it.
 */
public final class Plant {
    private static final Duration LONGEST_STEP = Duration.ofSeconds(5);

    private final Site site;
    private final Series series;
    private final Map<Id, Premises> premises = new LinkedHashMap<>();
    private final Map<Id, Generation> sources = new LinkedHashMap<>();
    private final Busbar busbar;
    private Instant time;

    public Plant(Site site, Series series, Instant start) {
        this.site = site;
        this.series = series;
        this.time = start;
        site.cpus().forEach(cpu -> premises.put(cpu.id(), new Premises(cpu)));
        site.sources().forEach(source -> sources.put(source.id(), simulate(source)));
        busbar = new Busbar(site, all(SolarArray.class), all(BatteryBank.class), all(Engine.class));
        advance(Duration.ofMillis(1));
    }

    public void advance(Duration by) {
        for (Duration left = by; left.toMillis() > 0; left = left.minus(LONGEST_STEP)) {
            step(left.compareTo(LONGEST_STEP) < 0 ? left : LONGEST_STEP);
        }
    }

    public Instant time() {
        return time;
    }

    public Busbar busbar() {
        return busbar;
    }

    public Premises premises(Id cpu) {
        return requireNonNull(premises.get(cpu), cpu.text());
    }

    public <T extends Generation> T source(Id id, Class<T> kind) {
        return kind.cast(requireNonNull(sources.get(id), id.text()));
    }

    public double loadKw() {
        return premises.values().stream().mapToDouble(Premises::kw).sum();
    }

    /** The share of the premises with this category that have it switched on, and power to run it. */
    public double served(Id category) {
        return premises.values().stream()
                .filter(one -> one.has(category))
                .mapToDouble(one -> busbar.isLive() && one.isSwitchedOn(category) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private void step(Duration length) {
        int row = series.rowAt(time);
        all(SolarArray.class).forEach(array -> array.shine(series.pvKwPerKwp(row)));
        all(Engine.class).forEach(engine -> engine.advance(length));
        Map<Id, Double> kwPerSize = spread(series.loadKw(row));
        busbar.carry(
                premises.values().stream()
                        .mapToDouble(one -> one.demandKw(kwPerSize))
                        .sum(),
                length);
        premises.values()
                .forEach(one ->
                        one.draw(busbar.isLive() ? one.demandKw(kwPerSize) : 0, length.toMillis() / 3_600_000.0));
        time = time.plus(length);
    }

    /** Divides the village's load among the categories in use, by the hour's habits. */
    private Map<Id, Double> spread(double loadKw) {
        double hour = LocalTime.ofInstant(time, site.timezone()).toSecondOfDay() / 3_600.0;
        var kwPerSize = new LinkedHashMap<Id, Double>();
        double weights = 0;
        for (Id category : site.categoryIds()) {
            double size = premises.values().stream()
                    .mapToDouble(one -> one.size(category))
                    .sum();
            if (size > 0) {
                kwPerSize.put(category, Habits.weight(category, hour) / size);
                weights += Habits.weight(category, hour);
            }
        }
        double kwPerWeight = loadKw / weights;
        kwPerSize.replaceAll((category, weight) -> weight * kwPerWeight);
        return kwPerSize;
    }

    private <T extends Generation> List<T> all(Class<T> kind) {
        return sources.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static Generation simulate(Source source) {
        if (source instanceof Pv pv) {
            return new SolarArray(pv);
        }
        if (source instanceof Battery battery) {
            return new BatteryBank(battery);
        }
        if (source instanceof Genset genset) {
            return new Engine(genset);
        }
        throw new BadInputException(
                source.kind() + " \"" + source.id() + "\": the simulator has only pv, battery and genset");
    }
}
