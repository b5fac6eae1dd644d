package org.jonaki.optimizer.backtest;

import java.util.Map;
import org.jonaki.protocol.Id;

/**
 * The cost and the totals of one strategy over a series.
 *
 * @param cost fuel, running, starts, battery wear and imports, less exports; lost load is not priced into it
 * @param lostLoadValue of what went unserved in the categories that state a value
 * @param unservedKwhByCategory most important first
 * @param fallbackSteps those in which the rules decided because there was no plan
 */
public record BacktestResult(
        double cost,
        double lostLoadValue,
        double fuelL,
        PlantUsage usage,
        Map<Id, Double> unservedKwhByCategory,

        double finalStoredKwh,
        int fallbackSteps) {

    public double unservedKwh() {
        return usage.unservedKwh();
    }

    public double gensetHours() {
        return usage.gensetTotal(PlantUsage.GensetUsage::hours);
    }

    public int starts() {
        return (int) usage.gensetTotal(PlantUsage.GensetUsage::starts);
    }
}
