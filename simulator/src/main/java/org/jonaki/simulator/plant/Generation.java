package org.jonaki.simulator.plant;

/** What every simulated source has: a rating, an output, and a counter of what it has given. */
public abstract sealed class Generation permits SolarArray, BatteryBank, Engine {
    private final double ratedKw;
    private double kw;
    private double exportKwh;

    Generation(double ratedKw) {
        this.ratedKw = ratedKw;
    }

    public final double ratedKw() {
        return ratedKw;
    }

    public final double kw() {
        return kw;
    }

    public final double exportKwh() {
        return exportKwh;
    }

    void give(double givenKw, double hours) {
        kw = givenKw;
        exportKwh += Math.max(0, givenKw) * hours;
    }
}
