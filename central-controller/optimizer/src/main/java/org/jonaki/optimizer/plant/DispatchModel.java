package org.jonaki.optimizer.plant;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/**
 * A site's sources and loads, as dispatch models them. A set of gensets is an {@code int}, whose bit i stands for {@code gensets.get(i)}.
 *
 * @param outUntil the gensets and grid connections that cannot be used, and when each can again
 * @param loads the categories, most important first
 * @param highestCostPerKwh the full cost of the most expensive source, which scales every penalty to the site's currency
 * @param fuelSurcharges by the name of the fuel
 */
public record DispatchModel(
        Site site,
        PooledBattery battery,
        List<Genset> gensets,
        List<ImportConnection> grids,
        Map<Id, Instant> outUntil,
        List<LoadCategory> loads,
        double highestCostPerKwh,
        Map<String, FuelSurcharge> fuelSurcharges) {

    /** With no stated value, losing even the least important load costs far more than any way to serve it. */
    private static final double RELATIVE_VALUE_OF_LOST_LOAD = 100;
    /** With no stated value, each category is worth this many times the next, so it is not risked for the next. */
    private static final double CATEGORY_RATIO = 10;
    /** With many categories the ratio is less, to keep the first within this of the last and within a float's reach. */
    private static final double MAX_FIRST_TO_LAST_RATIO = 1_000;
    /** On a live site a start costs at least this many hours at full load, for the warm-up and the cool-down. */
    private static final double MIN_START_COST_H = 5 / 60.0;

    private static final double ROUNDING = 1e-9;

    /**
     * One category of load.
     *
     * @param share its part of the demand; the shares add up to 1
     * @param tradable whether it may be shed only because serving it costs more than it is worth
     */
    public record LoadCategory(Id id, double share, double valuePerKwh, boolean tradable) {}

    /** What a litre is worth beyond its price, because the tank would not otherwise last until then. */
    public record FuelSurcharge(double perL, Instant until) {}

    public static DispatchModel of(Site site) {
        return of(site, site.gensets());
    }

    /** Gives every start a cost. Otherwise a genset would stop and start as often as its minimum run and rest allow. */
    public static DispatchModel forLiveControl(Site site) {
        UnaryOperator<Genset> priced = genset -> genset.withStartCost(
                Math.max(genset.startCost(), MIN_START_COST_H * genset.costPerH(genset.ratedKw())));
        return of(site, site.gensets().stream().map(priced).toList());
    }

    private static DispatchModel of(Site site, List<Genset> gensets) {
        List<ImportConnection> grids = site.importConnections();
        PooledBattery battery = PooledBattery.of(site.storage());
        double highestCostPerKwh = highestCostPerKwh(gensets, grids, battery);
        List<LoadCategory> loads = loads(site.categories(), highestCostPerKwh);
        return new DispatchModel(site, battery, gensets, grids, Map.of(), loads, highestCostPerKwh, Map.of());
    }

    private static double highestCostPerKwh(
            List<? extends Dispatchable> gensets, List<ImportConnection> grids, PooledBattery battery) {
        DoubleStream.Builder costs = DoubleStream.builder().add(battery.wearCostPerKwh());
        gensets.forEach(genset -> costs.add(genset.costPerH(genset.ratedKw()) / genset.ratedKw()));
        for (ImportConnection grid : grids) {
            costs.add(grid.prices().importPerKwh());
            grid.tariff().forEach(period -> costs.add(period.prices().importPerKwh()));
        }
        return costs.build().filter(cost -> cost > 0).max().orElse(1);
    }

    private static List<LoadCategory> loads(List<Category> categories, double highestCostPerKwh) {
        var loads = new LoadCategory[categories.size()];
        double shares = categories.stream().mapToDouble(Category::share).sum();
        double ratio = Math.min(CATEGORY_RATIO, Math.pow(MAX_FIRST_TO_LAST_RATIO, 1.0 / (loads.length - 1)));
        double defaultPerKwh = RELATIVE_VALUE_OF_LOST_LOAD * highestCostPerKwh;
        for (int i = loads.length - 1; i >= 0; i--) {
            Category category = categories.get(i);
            double valuePerKwh = category.lostLoadPerKwh().orElse(defaultPerKwh);
            boolean tradable = i > 0 && category.lostLoadPerKwh().isPresent();
            loads[i] = new LoadCategory(category.id(), category.share() / shares, valuePerKwh, tradable);
            defaultPerKwh = Math.max(ratio * valuePerKwh, RELATIVE_VALUE_OF_LOST_LOAD * highestCostPerKwh);
        }
        return List.of(loads);
    }

    /** With the demand split in these proportions, or as before if they are all zero. */
    public DispatchModel withShares(Map<Id, Double> weights) {
        double sum = 0;
        for (LoadCategory load : loads) {
            sum += weights.getOrDefault(load.id(), 0.0);
        }
        if (sum == 0) {
            return this;
        }
        var shared = new ArrayList<LoadCategory>();
        for (LoadCategory load : loads) {
            shared.add(new LoadCategory(
                    load.id(), weights.getOrDefault(load.id(), 0.0) / sum, load.valuePerKwh(), load.tradable()));
        }
        return new DispatchModel(
                site, battery, gensets, grids, outUntil, List.copyOf(shared), highestCostPerKwh, fuelSurcharges);
    }

    public DispatchModel withOutages(Map<Id, Instant> until) {
        return new DispatchModel(
                site, battery, gensets, grids, Map.copyOf(until), loads, highestCostPerKwh, fuelSurcharges);
    }

    public DispatchModel withFuelSurcharge(String fuel, double perL, Instant until) {
        var all = new HashMap<>(fuelSurcharges);
        all.put(fuel, new FuelSurcharge(perL, until));
        return new DispatchModel(site, battery, gensets, grids, outUntil, loads, highestCostPerKwh, Map.copyOf(all));
    }

    public boolean isOut(Id source, Instant time) {
        return time.isBefore(outUntil.getOrDefault(source, Instant.MIN));
    }

    public Set<Id> outAt(Instant time) {
        return outUntil.keySet().stream().filter(source -> isOut(source, time)).collect(Collectors.toSet());
    }

    /** When a genset's tank is next filled, or {@link Instant#MAX}. */
    public Instant refillAfter(Genset genset, Instant time) {
        return genset.tank()
                .flatMap(tank -> tank.refillAfter(time, site.timezone()))
                .orElse(Instant.MAX);
    }

    /** The share of the demand that goes when only this many categories are served. */
    public double shareBelow(int served) {
        double share = 0;
        for (LoadCategory load : loads.subList(served, loads.size())) {
            share += load.share();
        }
        return share;
    }

    /** How many categories a cut leaves whole. The first always counts. */
    public int servedInFull(double shedKw, double demandKw) {
        int served = loads.size();
        while (served > 1 && shareBelow(served) * demandKw < shedKw * (1 - ROUNDING)) {
            served--;
        }
        return served;
    }

    double fuelValuePerL(Genset genset, Instant time) {
        FuelSurcharge surcharge = fuelSurcharges.get(genset.fuel().name());
        return genset.fuel().price() + (surcharge != null && time.isBefore(surcharge.until()) ? surcharge.perL() : 0);
    }

    /** How many sets of gensets there are, and so the first number that is not one. */
    public int gensetSetCount() {
        return 1 << gensets.size();
    }

    /** The set of the gensets that pass a test. */
    public int gensetsWhere(Predicate<Genset> test) {
        int set = 0;
        for (int i = 0; i < gensets.size(); i++) {
            set |= test.test(gensets.get(i)) ? 1 << i : 0;
        }
        return set;
    }

    public static boolean has(int set, int genset) {
        return (set >> genset & 1) != 0;
    }

    public double startCost(int before, int after) {
        double cost = 0;
        for (int i = 0; i < gensets.size(); i++) {
            cost += has(after & ~before, i) ? gensets.get(i).startCost() : 0;
        }
        return cost;
    }

    public double ratedKw(int running) {
        double ratedKw = 0;
        for (int i = 0; i < gensets.size(); i++) {
            ratedKw += has(running, i) ? gensets.get(i).ratedKw() : 0;
        }
        return ratedKw;
    }
}
