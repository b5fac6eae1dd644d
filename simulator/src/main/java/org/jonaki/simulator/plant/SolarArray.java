package org.jonaki.simulator.plant;

import org.jonaki.model.site.Pv;

/** A grid-following solar inverter. */
public final class SolarArray extends Generation {
    private double limitKw = Double.POSITIVE_INFINITY;
    private double sunKw;

    SolarArray(Pv pv) {
        super(pv.ratedKw());
    }

    public void limitTo(double kw) {
        limitKw = kw;
    }

    /** What the sun would allow. */
    public double sunKw() {
        return sunKw;
    }

    void shine(double kwPerKwp) {
        sunKw = Math.min(1, kwPerKwp) * ratedKw();
    }

    double offerKw() {
        return Math.max(0, Math.min(sunKw, limitKw));
    }
}
