package org.jonaki.simulator.plant;

/** What every simulated source has: a place, a rating, an output, and a counter of what it has given. */
public abstract sealed class Generation permits SolarArray, Former {
    private final Bus bus;
    private final double ratedKw;
    private double kw;
    private double kvar;
    private double exportKwh;
    private double importKwh;

    Generation(Bus bus, double ratedKw) {
        this.bus = bus;
        this.ratedKw = ratedKw;
    }

    public final Bus bus() {
        return bus;
    }

    public final double ratedKw() {
        return ratedKw;
    }

    /** The mean over the last step. */
    public final double kw() {
        return kw;
    }

    public final double kvar() {
        return kvar;
    }

    public final double exportKwh() {
        return exportKwh;
    }

    public final double importKwh() {
        return importKwh;
    }

    void give(double givenKw, double givenKvar, double seconds) {
        kw = givenKw;
        kvar = givenKvar;
        importKwh += Math.max(0, -givenKw) * seconds / 3_600;
        exportKwh += Math.max(0, givenKw) * seconds / 3_600;
    }
}
