package org.jonaki.simulator.plant;

/** What every simulated source has: a bus, a rating, an output and energy counters. */
public abstract sealed class SimulatedSource permits GridFollowingSource, GridFormingSource {
    private final Busbar bus;
    private final double ratedKw;
    private double kw;
    private double kvar;
    private double exportKwh;
    private double importKwh;

    SimulatedSource(Busbar bus, double ratedKw) {
        this.bus = bus;
        this.ratedKw = ratedKw;
    }

    public final Busbar bus() {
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

    void deliver(double outputKw, double outputKvar, double seconds) {
        kw = outputKw;
        kvar = outputKvar;
        importKwh += Math.max(0, -outputKw) * seconds / 3_600;
        exportKwh += Math.max(0, outputKw) * seconds / 3_600;
    }
}
