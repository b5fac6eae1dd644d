package org.jonaki.simulator.plant;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** One microgrid of a plant: its main bus, its households, and the series that they follow. */
public final class Settlement {
    private final Site site;
    private final Series series;
    private final Bus mainBus;
    private final List<Premises> premises;
    private final List<Generation> sources;
    private Appetite appetite;
    private double loadFactor = 1;
    private double sunFactor = 1;
    private double unservedKwh;
    private double darkH;

    /** A site, and the load and sun that it is to have. */
    public record Plan(Site site, Series series) {}

    Settlement(Plan plan, Bus mainBus, List<Premises> premises, List<Generation> sources) {
        this.site = plan.site();
        this.series = plan.series();
        this.mainBus = mainBus;
        this.premises = premises;
        this.sources = sources;
        this.appetite = new Appetite(site, premises);
    }

    public Site site() {
        return site;
    }

    public Bus mainBus() {
        return mainBus;
    }

    public <T extends Generation> List<T> sources(Class<T> kind) {
        var found = new ArrayList<T>();
        for (Generation source : sources) {
            if (kind.isInstance(source)) {
                found.add(kind.cast(source));
            }
        }
        return found;
    }

    /** Leaves these houses empty. The series is then the rest's, and whoever moves in draws on top of it. */
    public void vacate(List<Premises> houses) {
        houses.forEach(house -> house.setVacant(true));
        appetite = new Appetite(
                site, premises.stream().filter(one -> !houses.contains(one)).toList());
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
        return sum(Premises::wantedKw);
    }

    public double unservedKwh() {
        return unservedKwh;
    }

    /** The household-hours without light so far. */
    public double darkH() {
        return darkH;
    }

    public boolean isAnyRelayOpen() {
        return sum(one -> one.isAnyRelayOpen() ? 1 : 0) > 0;
    }

    /** The share of the premises with this category that have it switched on, and power to run it; 1 if none has it. */
    public double served(Id category) {
        double count = sum(one -> one.has(category) ? 1 : 0);
        return count > 0 ? sum(one -> one.has(category) ? one.served(category) : 0) / count : 1;
    }

    void prepareSources(Instant time, double clearness, Tick tick) {
        double kwPerKwp = series.pvKwPerKwp(series.rowAt(time)) * sunFactor * clearness;
        for (Generation source : sources) {
            if (source instanceof SolarArray array) {
                array.shine(kwPerKwp);
            } else if (source instanceof BatteryBank battery) {
                battery.prepare(tick.seconds());
            } else if (source instanceof Engine engine) {
                engine.advance(tick.seconds());
            }
            if (source instanceof Former former) {
                former.turnSetPoints(tick);
            }
        }
    }

    void draw(Instant time, Tick tick) {
        double[] kwPerSize = appetite.kwPerSize(series.loadKw(series.rowAt(time)) * loadFactor, time);
        premises.forEach(one -> one.step(kwPerSize, tick));
    }

    void count(Instant time, Tick tick) {
        unservedKwh += sum(one -> Math.max(0, one.wantedKw() - one.kw())) * tick.seconds() / 3_600;
        darkH += sum(one -> one.isDark() ? 1 : 0) * tick.seconds() / 3_600;
        for (Generation source : sources) {
            if (source instanceof Mains mains) {
                mains.bill(time, site.timezone(), tick.seconds());
            }
        }
    }

    private double sum(ToDoubleFunction<Premises> figure) {
        double sum = 0;
        for (Premises one : premises) {
            sum += figure.applyAsDouble(one);
        }
        return sum;
    }
}
