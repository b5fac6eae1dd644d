package org.jonaki.optimizer.plant;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/**
 * A site as dispatch sees it today. A set of gensets is an {@code int}, whose bit i stands for {@code gensets.get(i)}.
 *
 * @param unavailable the gensets and grid connections that cannot be used
 * @param loads the categories, most important first
 * @param dearestPerKwh the full cost of the dearest source, which scales every penalty to the site's currency
 * @param scarcities by the name of the fuel
 */
public record Plant(
        Site site,
        Store store,
        List<Genset> gensets,
        List<Grid> grids,
        Set<Id> unavailable,
        List<Load> loads,
        double dearestPerKwh,
        Map<String, Scarcity> scarcities) {

    /** With no stated value, losing even the least important load costs far more than any way to serve it. */
    private static final double LOST_LOAD_PER_DEAREST = 1_000;
    /** With no stated value, each category is worth this many times the next. */
    private static final double CATEGORY_RATIO = 2;

    /**
     * One category of load.
     *
     * @param share its part of the demand; the shares add up to 1
     * @param tradable whether it may be shed only because serving it costs more than it is worth
     */
    public record Load(Id id, double share, double valuePerKwh, boolean tradable) {}

    /** What a litre is worth beyond its price, because the tank would not otherwise last until then. */
    public record Scarcity(double perL, Instant until) {}

    public static Plant of(Site site) {
        List<Genset> gensets = site.sources(Genset.class);
        List<Grid> grids = site.sources(Grid.class);
        Store store = Store.pooling(site.sources(Battery.class));
        double dearestPerKwh = dearestPerKwh(gensets, grids, store);
        List<Load> loads = loads(site.categories(), dearestPerKwh);
        return new Plant(site, store, gensets, grids, Set.of(), loads, dearestPerKwh, Map.of()).sharing(Map.of());
    }

    private static double dearestPerKwh(List<Genset> gensets, List<Grid> grids, Store store) {
        double dearest = store.wearCostPerKwh();
        for (Genset genset : gensets) {
            dearest = Math.max(dearest, genset.costPerH(genset.ratedKw()) / genset.ratedKw());
        }
        for (Grid grid : grids) {
            dearest = Math.max(dearest, grid.prices().importPerKwh());
            for (Grid.Period period : grid.tariff()) {
                dearest = Math.max(dearest, period.prices().importPerKwh());
            }
        }
        return dearest > 0 ? dearest : 1;
    }

    private static List<Load> loads(List<Category> categories, double dearestPerKwh) {
        var loads = new Load[categories.size()];
        double usualPerKwh = LOST_LOAD_PER_DEAREST * dearestPerKwh;
        for (int i = loads.length - 1; i >= 0; i--) {
            Category category = categories.get(i);
            double valuePerKwh = category.lostLoadPerKwh().orElse(usualPerKwh);
            loads[i] = new Load(
                    category.id(),
                    category.share(),
                    valuePerKwh,
                    i > 0 && category.lostLoadPerKwh().isPresent());
            usualPerKwh = Math.max(CATEGORY_RATIO * valuePerKwh, LOST_LOAD_PER_DEAREST * dearestPerKwh);
        }
        return List.of(loads);
    }

    /** With the demand split in these proportions, or as before if they are all zero. */
    public Plant sharing(Map<Id, Double> weights) {
        double given = 0;
        double before = 0;
        for (Load load : loads) {
            given += weights.getOrDefault(load.id(), 0.0);
            before += load.share();
        }
        var shared = new Load[loads.size()];
        for (int i = 0; i < shared.length; i++) {
            Load load = loads.get(i);
            double share = given > 0 ? weights.getOrDefault(load.id(), 0.0) / given : load.share() / before;
            shared[i] = new Load(load.id(), share, load.valuePerKwh(), load.tradable());
        }
        return new Plant(site, store, gensets, grids, unavailable, List.of(shared), dearestPerKwh, scarcities);
    }

    public Plant without(Set<Id> sources) {
        return new Plant(site, store, gensets, grids, Set.copyOf(sources), loads, dearestPerKwh, scarcities);
    }

    public Plant shortOf(String fuel, Scarcity scarcity) {
        var all = new HashMap<>(scarcities);
        all.put(fuel, scarcity);
        return new Plant(site, store, gensets, grids, unavailable, loads, dearestPerKwh, Map.copyOf(all));
    }

    double fuelValuePerL(Genset genset, Instant time) {
        Scarcity scarcity = scarcities.get(genset.fuel().name());
        return genset.fuel().price() + (scarcity != null && time.isBefore(scarcity.until()) ? scarcity.perL() : 0);
    }

    /** How many sets of gensets there are, and so the first number that is not one. */
    public int gensetSets() {
        return 1 << gensets.size();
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
