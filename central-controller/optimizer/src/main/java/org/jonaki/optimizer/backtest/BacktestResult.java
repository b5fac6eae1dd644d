package org.jonaki.optimizer.backtest;

import java.util.Map;
import org.jonaki.protocol.Id;

/**
 * What a strategy came to over a series.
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
        double gensetHours,
        int starts,
        Map<Id, Double> unservedKwhByCategory,
        double importKwh,
        double exportKwh,
        double spilledKwh,
        double finalStoredKwh,
        int fallbackSteps) {

    public double unservedKwh() {
        return unservedKwhByCategory.values().stream().mapToDouble(kwh -> kwh).sum();
    }
}
