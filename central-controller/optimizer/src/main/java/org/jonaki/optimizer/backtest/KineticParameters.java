package org.jonaki.optimizer.backtest;

/**
 * A battery as two tanks, after Manwell and McGowan: charge is drawn from the available one, and flows into that from the bound one.
 *
 * @param capacityRatio the share of the capacity in the available tank
 */
public record KineticParameters(double capacityRatio, double ratePerH) {}
