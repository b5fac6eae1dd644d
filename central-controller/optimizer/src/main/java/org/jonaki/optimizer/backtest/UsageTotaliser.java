package org.jonaki.optimizer.backtest;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;

/** Adds the steps of a backtest up, source by source. */
final class UsageTotaliser implements Consumer<BacktestStep> {
    private final Site site;
    private final Series series;
    private final Consumer<StepFlows> trace;
    private final List<Renewable> renewables;
    private final List<Battery> batteries;
    private final List<Grid> grids;
    private final List<PlantUsage.GensetUsage> gensets;
    private final BitSet running = new BitSet();
    private int row;
    private double gridCost;
    private double chargedKwh;
    private double dischargedKwh;
    private double unservedHours;

    UsageTotaliser(Site site, Series series, Consumer<StepFlows> trace) {
        this.site = site;
        this.series = series;
        this.trace = trace;
        renewables = site.sources(Renewable.class);
        batteries = site.sources(Battery.class);
        grids = site.sources(Grid.class);
        gensets = new ArrayList<>(site.sources(Genset.class).stream()
                .map(genset -> new PlantUsage.GensetUsage(genset, 0, 0, 0))
                .toList());
    }

    @Override
    public void accept(BacktestStep step) {
        double hours = series.stepHours();
        for (Grid grid : grids) {
            double kwh = kw(step, List.of(grid)) * hours;
            Grid.Prices prices = grid.pricesAt(step.time(), site.timezone());
            gridCost += kwh * (kwh > 0 ? prices.importPerKwh() : prices.exportPerKwh());
        }
        double batteryKw = kw(step, batteries);
        chargedKwh += Math.max(0, -batteryKw) * hours;
        dischargedKwh += Math.max(0, batteryKw) * hours;
        unservedHours += step.unservedKw() > BacktestPlant.ROUNDING * step.loadKw() ? hours : 0;
        double renewableKw = series.availableKw(renewables, row);
        trace.accept(new StepFlows(
                row++,
                step.loadKw(),
                renewableKw,
                countGensets(step),
                kw(step, grids),
                batteryKw,
                step.unservedKw(),
                step.dumpedKw() + renewableKw - kw(step, renewables),
                step.storedKwh()));
    }

    private double countGensets(BacktestStep step) {
        double sumKw = 0;
        for (int i = 0; i < gensets.size(); i++) {
            PlantUsage.GensetUsage before = gensets.get(i);
            boolean runs = step.decision().dispatch().runs(before.genset().id());
            double kw = kw(step, List.of(before.genset()));
            if (runs) {
                gensets.set(
                        i,
                        new PlantUsage.GensetUsage(
                                before.genset(),
                                before.kwh() + kw * series.stepHours(),
                                before.hours() + series.stepHours(),
                                before.starts() + (running.get(i) ? 0 : 1)));
            }
            running.set(i, runs);
            sumKw += kw;
        }
        return sumKw;
    }

    private static double kw(BacktestStep step, List<? extends Source> sources) {
        double sumKw = 0;
        for (Source source : sources) {
            sumKw += step.sourceKw().getOrDefault(source.id(), 0.0);
        }
        return sumKw;
    }

    PlantUsage usage(BacktestResult score) {
        return new PlantUsage(
                List.copyOf(gensets),
                score.importKwh(),
                score.exportKwh(),
                gridCost,
                chargedKwh,
                dischargedKwh,
                score.unservedKwh(),
                unservedHours,
                score.spilledKwh());
    }
}
