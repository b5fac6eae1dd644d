package org.jonaki.optimizer.backtest;

import org.jonaki.model.series.Series;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;

/**
 * One step of a plant, by what its sources can do. Charging and export are negative.
 *
 * @param renewableKw before curtailment
 * @param storedKwh at the end of the step
 */
public record StepFlows(
        int row,
        double loadKw,
        double renewableKw,
        double gensetKw,
        double gridKw,
        double batteryKw,
        double unservedKw,
        double spilledKw,
        double storedKwh) {
    static StepFlows of(Site site, Series series, BacktestStep step) {
        int row = series.rowAt(step.time());
        double renewableKw = series.availableKw(site.sources(Renewable.class), row);
        return new StepFlows(
                row,
                step.loadKw(),
                renewableKw,
                step.totalKw(site.dispatchables()),
                step.totalKw(site.importConnections()),
                step.totalKw(site.storage()),
                step.unservedKw(),
                step.dumpedKw() + renewableKw - step.totalKw(site.curtailables()),
                step.storedKwh());
    }
}
