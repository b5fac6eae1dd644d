package org.jonaki.optimizer.backtest;

/** The available charge of the kinetic battery model (KiBaM). Power is on the cells' side, and discharge is positive. */
final class KineticBattery {
    private final double decay;
    private final double recoveryShare;
    private final double kwhPerKw;
    private final double fullKwh;
    private double availableKwh;

    /** It begins at rest, with both tanks level. */
    KineticBattery(KineticParameters kinetics, double capacityKwh, double storedKwh, double hours) {
        double ratio = kinetics.capacityRatio();
        double rate = kinetics.ratePerH();
        decay = Math.exp(-rate * hours);
        recoveryShare = ratio * (1 - decay);
        kwhPerKw = (1 - decay + ratio * (rate * hours - 1 + decay)) / rate;
        fullKwh = ratio * capacityKwh;
        availableKwh = ratio * storedKwh;
    }

    double maxDischargeKw(double storedKwh) {
        return afterRestKwh(storedKwh) / kwhPerKw;
    }

    double maxChargeKw(double storedKwh) {
        return (fullKwh - afterRestKwh(storedKwh)) / kwhPerKw;
    }

    void draw(double storedKwh, double kw) {
        availableKwh = afterRestKwh(storedKwh) - kw * kwhPerKw;
    }

    private double afterRestKwh(double storedKwh) {
        return availableKwh * decay + storedKwh * recoveryShare;
    }
}
