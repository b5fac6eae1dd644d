package org.jonaki.optimizer.backtest;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.Dispatch;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;

/**
 * The village of a backtest. It takes from a decision only the set-points of gensets and grids and the load to shed.
 * The battery then balances the bus as far as it can, and what is still missing goes unserved.
 */
final class BacktestPlant {
    /** Below this share of the load, a shortfall is only rounding. */
    static final double ROUNDING = 1e-9;

    private final Site site;
    private final Series series;
    private final List<Renewable> renewables;
    private final List<ImportConnection> grids;
    private final List<BacktestGenset> gensets;
    private final BacktestBattery battery;
    private final double[] unservedKwh;
    private double gridAndWearCost;
    private double gridCost;
    private double importKwh;
    private double exportKwh;
    private double chargedKwh;
    private double dischargedKwh;
    private double unservedHours;
    private double spilledKwh;
    private int fallbackSteps;

    BacktestPlant(Site site, Series series, Optional<KineticParameters> kinetics) {
        this.site = site;
        this.series = series;
        renewables = site.sources(Renewable.class);
        grids = site.importConnections();
        gensets = site.gensets().stream().map(BacktestGenset::new).toList();
        battery = new BacktestBattery(site.storage(), kinetics, series.stepHours());
        unservedKwh = new double[site.categories().size()];
    }

    /** What a controller could measure at the start of a step. */
    Situation situation(int row) {
        var spells = new HashMap<Id, Situation.Spell>();
        var fuelL = new HashMap<Id, Double>();
        gensets.forEach(genset -> genset.report(spells, fuelL));
        return new Situation(
                series.time(row),
                series.step(),
                battery.apparentKwh(series.loadKw(row) - series.availableKw(renewables, row)),
                series.loadKw(row),
                series.availableKw(renewables, row),
                spells,
                Set.of(),
                fuelL,
                Map.of(),
                Map.of(),
                Optional.empty());
    }

    BacktestStep step(int row, Decision decision) {
        Dispatch dispatch = decision.dispatch();
        double hours = series.stepHours();
        double loadKw = series.loadKw(row);
        double availableKw = series.availableKw(renewables, row);
        var sourceKw = new HashMap<Id, Double>();
        double shedKw = Math.max(0, Math.min(dispatch.shedKw(), loadKw));
        double deficitKw =
                loadKw - shedKw - availableKw - runGensets(row, dispatch, sourceKw) - runGrids(row, dispatch, sourceKw);
        double batteryKw = battery.run(deficitKw);
        battery.share(batteryKw, sourceKw);
        gridAndWearCost += battery.wearCost(batteryKw);
        chargedKwh += Math.max(0, -batteryKw) * hours;
        dischargedKwh += Math.max(0, batteryKw) * hours;
        double unservedKw =
                shedKw + (deficitKw - batteryKw > ROUNDING * (loadKw + availableKw) ? deficitKw - batteryKw : 0);
        double surplusKw = Math.max(0, batteryKw - deficitKw);
        double curtailedKw = Math.min(surplusKw, availableKw);
        for (Renewable source : renewables) {
            double kw = series.availableKw(source, row);
            sourceKw.put(source.id(), curtailedKw > 0 ? kw * (1 - curtailedKw / availableKw) : kw);
        }
        spilledKwh += surplusKw * hours;
        fallbackSteps += decision.isFallback() ? 1 : 0;
        unservedHours += unservedKw > ROUNDING * loadKw ? hours : 0;
        countUnserved(unservedKw, loadKw);
        return new BacktestStep(
                series.time(row), loadKw, sourceKw, unservedKw, surplusKw - curtailedKw, battery.storedKwh(), decision);
    }

    private double runGensets(int row, Dispatch dispatch, Map<Id, Double> sourceKw) {
        double sumKw = 0;
        for (BacktestGenset genset : gensets) {
            Id id = genset.id();
            double kw = genset.run(dispatch.runs(id), dispatch.gensetKw().getOrDefault(id, 0.0), series.step());
            genset.refill(series.time(row), series.time(row + 1), site.timezone());
            sourceKw.put(id, kw);
            sumKw += kw;
        }
        return sumKw;
    }

    private double runGrids(int row, Dispatch dispatch, Map<Id, Double> sourceKw) {
        Instant time = series.time(row);
        double sumKw = 0;
        for (ImportConnection grid : grids) {
            double wantedKw = dispatch.gridKw().getOrDefault(grid.id(), 0.0);
            boolean dead = grid.outages().touches(time, series.step(), site.timezone());
            double kw = dead ? 0 : Math.max(-grid.maxExportKw(), Math.min(wantedKw, grid.maxImportKw()));
            double kwh = kw * series.stepHours();
            Grid.Prices prices = grid.pricesAt(time, site.timezone());
            double cost = kwh * (kwh > 0 ? prices.importPerKwh() : prices.exportPerKwh());
            gridCost += cost;
            gridAndWearCost += cost;
            importKwh += Math.max(0, kwh);
            exportKwh += Math.max(0, -kwh);
            sourceKw.put(grid.id(), kw);
            sumKw += kw;
        }
        return sumKw;
    }

    /** The least important category goes without first. */
    private void countUnserved(double unservedKw, double loadKw) {
        List<Category> categories = site.categories();
        double leftKw = unservedKw;
        for (int i = categories.size() - 1; i >= 0 && leftKw > ROUNDING * loadKw; i--) {
            double share = categories.get(i).share()
                    / categories.stream().mapToDouble(Category::share).sum();
            double kw = Math.min(leftKw, share * loadKw);
            unservedKwh[i] += kw * series.stepHours();
            leftKw -= kw;
        }
    }

    BacktestResult result() {
        var byCategory = new LinkedHashMap<Id, Double>();
        double lostLoadValue = 0;
        for (int i = 0; i < unservedKwh.length; i++) {
            Category category = site.categories().get(i);
            byCategory.put(category.id(), unservedKwh[i]);
            lostLoadValue += unservedKwh[i] * category.lostLoadPerKwh().orElse(0);
        }
        var usage = new PlantUsage(
                gensets.stream().map(BacktestGenset::usage).toList(),
                importKwh,
                exportKwh,
                gridCost,
                chargedKwh,
                dischargedKwh,
                Arrays.stream(unservedKwh).sum(),
                unservedHours,
                spilledKwh);
        double cost = gridAndWearCost
                + gensets.stream().mapToDouble(BacktestGenset::cost).sum();
        double fuelL = gensets.stream().mapToDouble(BacktestGenset::fuelUsedL).sum();
        return new BacktestResult(cost, lostLoadValue, fuelL, usage, byCategory, battery.storedKwh(), fallbackSteps);
    }
}
