package org.jonaki.simulator.plant;

import org.jonaki.model.site.Pv;

/** A grid-following solar inverter, at unity power factor. */
public final class SimulatedPv extends SimulatedSource {
    /** Its output falls from all to nothing between these frequencies: 51 and 52 Hz on a 50 Hz grid. */
    private static final double DERATING_FROM_PU = 1.02;

    private static final double DERATED_FULLY_PU = 1.04;

    private double limitKw = Double.POSITIVE_INFINITY;
    private double availableKw;

    SimulatedPv(Busbar bus, Pv pv) {
        super(bus, pv.ratedKw());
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

    @Override
    void prepare(PlantStep step, double pvKwPerKwp) {
        availableKw = Math.min(1, pvKwPerKwp) * ratedKw();
    }

    double offerKw() {
        return Math.max(0, Math.min(availableKw, limitKw));
    }
}
