package org.jonaki.optimizer.backtest;

/** The charge that a kinetic battery has at hand. Power is on the cells' side, and discharge is positive. */
final class TwoTanks {
    private final double kept;
    private final double seepingShare;
    private final double costPerKw;
    private final double fullKwh;
    private double atHandKwh;

    /** It begins at rest, with both tanks level. */
    TwoTanks(Kinetics kinetics, double capacityKwh, double storedKwh, double hours) {
        double ratio = kinetics.capacityRatio();
        double rate = kinetics.ratePerH();
        kept = Math.exp(-rate * hours);
        seepingShare = ratio * (1 - kept);
        costPerKw = (1 - kept + ratio * (rate * hours - 1 + kept)) / rate;
        fullKwh = ratio * capacityKwh;
        atHandKwh = ratio * storedKwh;
    }

    double mostOutKw(double storedKwh) {
        return afterRestKwh(storedKwh) / costPerKw;
    }

    double mostInKw(double storedKwh) {
        return (fullKwh - afterRestKwh(storedKwh)) / costPerKw;
    }

    void draw(double storedKwh, double kw) {
        atHandKwh = afterRestKwh(storedKwh) - kw * costPerKw;
    }

    private double afterRestKwh(double storedKwh) {
        return atHandKwh * kept + storedKwh * seepingShare;
    }
}
