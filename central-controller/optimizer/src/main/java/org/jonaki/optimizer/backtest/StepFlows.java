package org.jonaki.optimizer.backtest;

/**
 * One step of a plant, by kind of source. Charging and export are negative.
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
        double storedKwh) {}
