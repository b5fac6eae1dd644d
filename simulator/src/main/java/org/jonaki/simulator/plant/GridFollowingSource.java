package org.jonaki.simulator.plant;

/** A curtailable source behind a grid-following inverter, at unity power factor. */
public abstract sealed class GridFollowingSource extends SimulatedSource permits SimulatedPv {
    /** Its output falls from all to nothing between these frequencies: 51 and 52 Hz on a 50 Hz grid. */
    private static final double DERATING_FROM_PU = 1.02;

    private static final double DERATED_FULLY_PU = 1.04;

    private double limitKw = Double.POSITIVE_INFINITY;
    private double availableKw;

    GridFollowingSource(Busbar bus, double ratedKw) {
        super(bus, ratedKw);
    }

    public void setLimitKw(double kw) {
        limitKw = kw;
    }

    /** Its output if it were not curtailed. */
    public double availableKw() {
        return availableKw;
    }

    /** The share of {@link #offerKw} that it gives at this per-unit frequency. */
    static double frequencyDerating(double frequency) {
        return Math.max(0, Math.min(1, (DERATED_FULLY_PU - frequency) / (DERATED_FULLY_PU - DERATING_FROM_PU)));
    }

    /** Sets what the weather allows, per kW of its rating. */
    void setYield(double kwPerRatedKw) {
        availableKw = Math.min(1, kwPerRatedKw) * ratedKw();
    }

    double offerKw() {
        return Math.max(0, Math.min(availableKw, limitKw));
    }
}
