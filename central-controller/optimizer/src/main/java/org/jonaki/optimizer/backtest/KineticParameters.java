package org.jonaki.optimizer.backtest;

/**
 * A battery as two tanks, after Manwell and McGowan: only one can be drawn on, and the other seeps into it.
 *
 * @param capacityRatio the share of the capacity in the first tank
 */
public record KineticParameters(double capacityRatio, double ratePerH) {}
