package org.jonaki.optimizer.valuefunction;

import org.jonaki.optimizer.plant.PooledBattery;

/** Evenly spaced amounts of usable energy, from the battery's floor to full. Values between them are interpolated. */
public record ChargeLevels(int count, double cellKwh) {
    /** Stands for no battery, so that it needs no case of its own. */
    private static final double MIN_RANGE_KWH = 1e-9;

    public static ChargeLevels across(PooledBattery battery, int count) {
        return battery.rangeKwh() > MIN_RANGE_KWH
                ? new ChargeLevels(count, battery.rangeKwh() / (count - 1))
                : new ChargeLevels(2, MIN_RANGE_KWH);
    }

    public int top() {
        return count - 1;
    }

    public double kwh(int level) {
        return level * cellKwh;
    }

    public double interpolate(double[] byLevel, double usableKwh) {
        double cells = Math.max(0, Math.min(top(), usableKwh / cellKwh));
        int below = Math.min((int) cells, top() - 1);
        return byLevel[below] + (cells - below) * (byLevel[below + 1] - byLevel[below]);
    }
}
