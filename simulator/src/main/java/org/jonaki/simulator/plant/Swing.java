package org.jonaki.simulator.plant;

/**
 * One island's frequency over one step, as a share of nominal, and what each source gives meanwhile. Whatever the
 * governors and inverters do not supply comes out of the sources' inertia, so power always balances.
 */
final class Swing {
    private static final double SUBSTEP_S = 0.02;
    private static final double LOWEST = 0.9;
    private static final double HIGHEST = 1.1;
    private static final double PROBE = 1e-7;
    private static final int HALVINGS = 32;

    /** With no dynamics to go by, an overload up to this much is a brown-out, and left to the sources' protection. */
    private static final double BEARABLE = 2;

    private final Former[] formers;
    private final double sunKw;

    private final double[] meanDriveKw;
    private Former.Company company;
    private double loadKw;
    private double inertiaKwS;
    private double sunShare;
    private double frequency;

    Swing(Former[] formers, double sunKw, double loadKw, double frequency) {
        this.formers = formers;
        this.sunKw = sunKw;
        this.loadKw = loadKw;
        this.frequency = frequency;
        this.meanDriveKw = new double[formers.length];
        company = formers.length > 1 ? Former.Company.BATTERIES : Former.Company.NONE;
        for (Former former : formers) {
            company = former instanceof BatteryBank ? company : Former.Company.GENSET_OR_GRID;
            inertiaKwS += former.inertiaKwS();
        }
    }

    double frequency() {
        return frequency;
    }

    /** What is carried, which in a brown-out is less than was asked. */
    double loadKw() {
        return loadKw;
    }

    /** The mean share of their offer that the arrays gave. */
    double sunShare() {
        return sunShare;
    }

    double kw(int former) {
        double unbalancedKw = loadKw - sunKw * sunShare;
        for (double driveKw : meanDriveKw) {
            unbalancedKw -= driveKw;
        }
        return meanDriveKw[former] + unbalancedKw * formers[former].inertiaKwS() / inertiaKwS;
    }

    /** Integrates the swing equation. Returns false if the frequency collapses. */
    boolean follow(double seconds) {
        int substeps = (int) Math.ceil(seconds / SUBSTEP_S);
        double h = seconds / substeps;
        for (int substep = 0; substep < substeps; substep++) {
            // Inverters answer faster than a substep, so their part is taken at its end, which keeps this stable.
            double promptKw = promptKw(frequency);
            double stiffness = (promptKw - promptKw(frequency + PROBE)) / PROBE;
            frequency += h * (promptKw + governedKw() - loadKw) / (inertiaKwS + h * stiffness);
            for (int i = 0; i < formers.length; i++) {
                Former former = formers[i];
                double gapKw = former.settledKw(frequency, company) - former.driveKw;
                former.driveKw += gapKw * h / (former.lagS() + h);
                meanDriveKw[i] += former.driveKw / substeps;
            }
            sunShare += SolarArray.share(frequency) / substeps;
            if (frequency < LOWEST || frequency > HIGHEST) {
                return false;
            }
        }
        return true;
    }

    /** Finds the frequency at which the droops balance the load. Returns false if the load is far past them. */
    boolean settle() {
        double low = LOWEST;
        double high = HIGHEST;
        for (int i = 0; i < HALVINGS; i++) {
            frequency = (low + high) / 2;
            if (settledKw(frequency) > loadKw) {
                low = frequency;
            } else {
                high = frequency;
            }
        }
        sunShare = SolarArray.share(frequency);
        double firmKw = 0;
        for (int i = 0; i < formers.length; i++) {
            formers[i].driveKw = formers[i].settledKw(frequency, company);
            meanDriveKw[i] = formers[i].driveKw;
            firmKw += meanDriveKw[i];
        }
        if (low > LOWEST) {
            return true;
        }
        boolean borne = loadKw - sunKw <= BEARABLE * firmKw;
        loadKw = Math.min(loadKw, sunKw + firmKw);
        return borne;
    }

    private double settledKw(double at) {
        double kw = sunKw * SolarArray.share(at);
        for (Former former : formers) {
            kw += former.settledKw(at, company);
        }
        return kw;
    }

    private double promptKw(double at) {
        double kw = sunKw * SolarArray.share(at);
        for (Former former : formers) {
            kw += former.lagS() == 0 ? former.settledKw(at, company) : 0;
        }
        return kw;
    }

    private double governedKw() {
        double kw = 0;
        for (Former former : formers) {
            kw += former.lagS() > 0 ? former.driveKw : 0;
        }
        return kw;
    }
}
