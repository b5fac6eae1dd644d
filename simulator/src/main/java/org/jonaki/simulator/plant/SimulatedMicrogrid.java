package org.jonaki.simulator.plant;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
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

    /** A site, its load and solar yield, and its batteries' charge at the start if that is not the site file's. */
    public record Spec(Site site, Series series, OptionalDouble batterySoc) {}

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
        return sources.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /**
     * Leaves these houses empty. The others then share the series' load, and a house that is occupied later adds to it.
     */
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

    /** What the customers would draw with power on and nothing shed. */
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

    /** The share of the premises with this category that have it on and powered; 1 if none has the category. */
    public double servedShare(Id category) {
        double count = sum(house -> house.has(category) ? 1 : 0);
        return count > 0 ? sum(house -> house.has(category) ? house.servedShare(category) : 0) / count : 1;
    }

    void prepareSources(Instant time, double clearness, PlantStep step) {
        double kwPerKwp = series.pvKwPerKwp(series.rowAt(time)) * sunFactor * clearness;
        for (SimulatedSource source : sources) {
            if (source instanceof SimulatedPv pv) {
                pv.setYield(kwPerKwp);
            } else if (source instanceof GridFormingSource forming) {
                forming.prepare(step);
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
            if (source instanceof SimulatedGrid grid) {
                grid.addCost(time, site.timezone(), step.seconds());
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
