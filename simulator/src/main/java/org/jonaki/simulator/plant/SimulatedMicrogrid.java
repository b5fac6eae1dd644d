package org.jonaki.simulator.plant;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** One microgrid of a plant: its main bus, its households, and the series that they follow. */
public final class SimulatedMicrogrid {
    private final Site site;
    private final Series series;
    private final Busbar mainBus;
    private final List<Premises> premises;
    private final List<SimulatedSource> sources;
    private LoadAllocator loadAllocator;
    private double loadFactor = 1;
    private double sunFactor = 1;
    private double unservedKwh;
    private double darkH;

    /** A site, and the load and sun that it is to have. */
    public record Spec(Site site, Series series) {}

    SimulatedMicrogrid(Spec spec, Busbar mainBus, List<Premises> premises, List<SimulatedSource> sources) {
        this.site = spec.site();
        this.series = spec.series();
        this.mainBus = mainBus;
        this.premises = premises;
        this.sources = sources;
        this.loadAllocator = new LoadAllocator(site, premises);
    }

    public Site site() {
        return site;
    }

    public Busbar mainBus() {
        return mainBus;
    }

    public <T extends SimulatedSource> List<T> sources(Class<T> kind) {
        var found = new ArrayList<T>();
        for (SimulatedSource source : sources) {
            if (kind.isInstance(source)) {
                found.add(kind.cast(source));
            }
        }
        return found;
    }

    /** Leaves these houses empty. The series is then the rest's, and whoever moves in draws on top of it. */
    public void vacate(List<Premises> houses) {
        houses.forEach(house -> house.setVacant(true));
        loadAllocator = new LoadAllocator(
                site, premises.stream().filter(house -> !houses.contains(house)).toList());
    }

    public void scaleLoad(double factor) {
        loadFactor = factor;
    }

    public void scaleSun(double factor) {
        sunFactor = factor;
    }

    /** At the customers' meters. */
    public double loadKw() {
        return sum(Premises::kw);
    }

    /** What they would draw with power, and nothing shed. */
    public double demandKw() {
        return sum(Premises::demandKw);
    }

    public double unservedKwh() {
        return unservedKwh;
    }

    /** The household-hours without light so far. */
    public double darkH() {
        return darkH;
    }

    public boolean isAnyRelayOpen() {
        return sum(house -> house.isAnyRelayOpen() ? 1 : 0) > 0;
    }

    /** The share of the premises with this category that have it switched on, and power to run it; 1 if none has it. */
    public double servedShare(Id category) {
        double count = sum(house -> house.has(category) ? 1 : 0);
        return count > 0 ? sum(house -> house.has(category) ? house.servedShare(category) : 0) / count : 1;
    }

    void prepareSources(Instant time, double clearness, PlantStep step) {
        double kwPerKwp = series.pvKwPerKwp(series.rowAt(time)) * sunFactor * clearness;
        for (SimulatedSource source : sources) {
            if (source instanceof SimulatedPv array) {
                array.setYield(kwPerKwp);
            } else if (source instanceof SimulatedBattery battery) {
                battery.prepare(step.seconds());
            } else if (source instanceof SimulatedGenset engine) {
                engine.advance(step.seconds());
            }
            if (source instanceof GridFormingSource forming) {
                forming.moveSetPoints(step);
            }
        }
    }

    void drawLoad(Instant time, PlantStep step) {
        double[] kwPerSize = loadAllocator.kwPerSize(series.loadKw(series.rowAt(time)) * loadFactor, time);
        premises.forEach(house -> house.step(kwPerSize, step));
    }

    void accumulateTotals(Instant time, PlantStep step) {
        unservedKwh += sum(house -> Math.max(0, house.demandKw() - house.kw())) * step.seconds() / 3_600;
        darkH += sum(house -> house.isDark() ? 1 : 0) * step.seconds() / 3_600;
        for (SimulatedSource source : sources) {
            if (source instanceof SimulatedGrid mains) {
                mains.addCost(time, site.timezone(), step.seconds());
            }
        }
    }

    private double sum(ToDoubleFunction<Premises> figure) {
        double sum = 0;
        for (Premises house : premises) {
            sum += figure.applyAsDouble(house);
        }
        return sum;
    }
}
