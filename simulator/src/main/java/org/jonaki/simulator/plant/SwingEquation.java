package org.jonaki.simulator.plant;

import org.jonaki.simulator.plant.GridFormingSource.ParallelSources;

/**
 * One island's frequency over one step, as a share of nominal, and what each source gives meanwhile. Whatever the
 * governors and inverters do not supply comes out of the sources' inertia, so power always balances.
 */
final class SwingEquation {
    private static final double SUBSTEP_S = 0.02;
    private static final double MIN_FREQUENCY_PU = 0.9;
    private static final double MAX_FREQUENCY_PU = 1.1;
    private static final double PROBE = 1e-7;
    private static final int BISECTIONS = 32;

    /** In steady state, an overload up to this ratio is a brown-out, which is left to the sources' protection. */
    private static final double MAX_OVERLOAD_RATIO = 2;

    private final GridFormingSource[] sources;
    private final double followerOfferKw;

    private final double[] meanDriveKw;
    private ParallelSources parallel;
    private double loadKw;
    private double inertiaKwS;
    private double followerShare;
    private double frequency;

    SwingEquation(GridFormingSource[] sources, double followerOfferKw, double loadKw, double frequency) {
        this.sources = sources;
        this.followerOfferKw = followerOfferKw;
        this.loadKw = loadKw;
        this.frequency = frequency;
        this.meanDriveKw = new double[sources.length];
        parallel = sources.length > 1 ? ParallelSources.BATTERIES : ParallelSources.NONE;
        for (GridFormingSource forming : sources) {
            parallel = forming instanceof SimulatedBattery ? parallel : ParallelSources.GENSET_OR_GRID;
            inertiaKwS += forming.inertiaKwS;
        }
    }

    double frequency() {
        return frequency;
    }

    /** What is carried, which in a brown-out is less than was asked. */
    double loadKw() {
        return loadKw;
    }

    /** The mean share of their offer that the followers gave. */
    double followerShare() {
        return followerShare;
    }

    double kw(int index) {
        double unbalancedKw = loadKw - followerOfferKw * followerShare;
        for (double driveKw : meanDriveKw) {
            unbalancedKw -= driveKw;
        }
        return meanDriveKw[index] + unbalancedKw * sources[index].inertiaKwS / inertiaKwS;
    }

    /** Integrates the swing equation. Returns false if the frequency collapses. */
    boolean integrate(double seconds) {
        int substeps = (int) Math.ceil(seconds / SUBSTEP_S);
        double h = seconds / substeps;
        for (int substep = 0; substep < substeps; substep++) {
            // Inverters answer faster than a substep, so their part is taken at its end, which keeps this stable.
            double inverterKw = inverterKw(frequency);
            double stiffness = (inverterKw - inverterKw(frequency + PROBE)) / PROBE;
            frequency += h * (inverterKw + governedKw() - loadKw) / (inertiaKwS + h * stiffness);
            for (int i = 0; i < sources.length; i++) {
                GridFormingSource forming = sources[i];
                double gapKw = forming.steadyStateKw(frequency, parallel) - forming.driveKw;
                forming.driveKw += gapKw * h / (forming.lagS + h);
                meanDriveKw[i] += forming.driveKw / substeps;
            }
            followerShare += GridFollowingSource.frequencyDerating(frequency) / substeps;
            if (frequency < MIN_FREQUENCY_PU || frequency > MAX_FREQUENCY_PU) {
                return false;
            }
        }
        return true;
    }

    /** Finds the frequency at which the droops balance the load. Returns false if the load is far past them. */
    boolean solveSteadyState() {
        double low = MIN_FREQUENCY_PU;
        double high = MAX_FREQUENCY_PU;
        for (int i = 0; i < BISECTIONS; i++) {
            frequency = (low + high) / 2;
            if (steadyStateKw(frequency) > loadKw) {
                low = frequency;
            } else {
                high = frequency;
            }
        }
        followerShare = GridFollowingSource.frequencyDerating(frequency);
        double firmKw = 0;
        for (int i = 0; i < sources.length; i++) {
            sources[i].driveKw = sources[i].steadyStateKw(frequency, parallel);
            meanDriveKw[i] = sources[i].driveKw;
            firmKw += meanDriveKw[i];
        }
        if (low > MIN_FREQUENCY_PU) {
            return true;
        }
        boolean withinOverload = loadKw - followerOfferKw <= MAX_OVERLOAD_RATIO * firmKw;
        loadKw = Math.min(loadKw, followerOfferKw + firmKw);
        return withinOverload;
    }

    private double steadyStateKw(double frequencyPu) {
        double kw = followerOfferKw * GridFollowingSource.frequencyDerating(frequencyPu);
        for (GridFormingSource forming : sources) {
            kw += forming.steadyStateKw(frequencyPu, parallel);
        }
        return kw;
    }

    private double inverterKw(double frequencyPu) {
        double kw = followerOfferKw * GridFollowingSource.frequencyDerating(frequencyPu);
        for (GridFormingSource forming : sources) {
            kw += forming.lagS == 0 ? forming.steadyStateKw(frequencyPu, parallel) : 0;
        }
        return kw;
    }

    private double governedKw() {
        double kw = 0;
        for (GridFormingSource forming : sources) {
            kw += forming.lagS > 0 ? forming.driveKw : 0;
        }
        return kw;
    }
}
