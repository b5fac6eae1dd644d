package org.jonaki.simulator.plant;

import org.jonaki.model.site.Pv;

/** A grid-following solar inverter, at unity power factor. */
public final class SolarArray extends Generation {
    /** It backs off from all to nothing between these shares of nominal frequency: 51 and 52 Hz on a 50 Hz grid. */
    private static final double BACKS_OFF_FROM = 1.02;

    private static final double BACKED_OFF_AT = 1.04;

    private double limitKw = Double.POSITIVE_INFINITY;
    private double sunKw;

    SolarArray(Bus bus, Pv pv) {
        super(bus, pv.ratedKw());
    }

    public void limitTo(double kw) {
        limitKw = kw;
    }

    /** What the sun would allow. */
    public double sunKw() {
        return sunKw;
    }

    /** The share of its offer that an array gives at this share of nominal frequency. */
    static double share(double frequency) {
        return Math.max(0, Math.min(1, (BACKED_OFF_AT - frequency) / (BACKED_OFF_AT - BACKS_OFF_FROM)));
    }

    void shine(double kwPerKwp) {
        sunKw = Math.min(1, kwPerKwp) * ratedKw();
    }

    double offerKw() {
        return Math.max(0, Math.min(sunKw, limitKw));
    }
}
