package org.jonaki.optimizer.plant;

/** The cost of a span against the change in stored energy: convex, and straight between its corners. */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record CostCurve(double[] changesKwh, double[] costs) {

    public int corners() {
        return costs.length;
    }

    public double changeKwh(int corner) {
        return changesKwh[corner];
    }

    public double cost(int corner) {
        return costs[corner];
    }

    /** The cost of each kWh more between this corner and the next. */
    public double slope(int corner) {
        double widthKwh = changesKwh[corner + 1] - changesKwh[corner];
        return widthKwh > 0 ? (costs[corner + 1] - costs[corner]) / widthKwh : 0;
    }

    /** Below the first corner the curve is flat, since power to spare is spilled at no cost. */
    public double at(double changeKwh) {
        int corner = 0;
        while (corner + 1 < costs.length && changesKwh[corner + 1] <= changeKwh) {
            corner++;
        }
        double beyondKwh = Math.max(0, changeKwh - changesKwh[corner]);
        return corner + 1 < costs.length ? costs[corner] + slope(corner) * beyondKwh : costs[corner];
    }
}
