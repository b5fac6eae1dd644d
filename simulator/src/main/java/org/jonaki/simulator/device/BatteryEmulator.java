package org.jonaki.simulator.device;

import java.util.Map;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Busbar;

/** A battery inverter that takes a discharge limit through model 124. */
final class BatteryEmulator extends SunSpecEmulator {
    private static final int MAX_CHARGE = 2;
    private static final int MODE = 5;
    private static final int SOC = 8;
    private static final int DISCHARGE_RATE = 12;
    private static final int REVERT_S = 15;
    private static final int MAY_CHARGE_FROM_AC = 17;
    private static final int MAX_CHARGE_SCALE = 18;
    private static final int SOC_SCALE = 22;
    private static final int RATE_SCALE = 25;
    private static final int FULL = 10_000;
    private static final int LIMIT_DISCHARGE = 0b10;

    private final BatteryBank battery;

    BatteryEmulator(BatteryBank battery, Busbar busbar) {
        super(battery, busbar, Map.of(MODE, 0, DISCHARGE_RATE, FULL, REVERT_S, 0, MAY_CHARGE_FROM_AC, 0));
        this.battery = battery;
    }

    @Override
    int state() {
        return busbar.isLive() ? 4 : 8;
    }

    @Override
    void describeControl(Image image) {
        double maxWatts = battery.maxChargeKw() * 1000;
        int scale = scaleFor(maxWatts);
        image.put16(CONTROL, 124).put16(CONTROL + RATE_SCALE, -2);
        image.put16(CONTROL + MAX_CHARGE, maxWatts / Math.pow(10, scale)).put16(CONTROL + MAX_CHARGE_SCALE, scale);
        image.put16(CONTROL + SOC, battery.soc() * FULL).put16(CONTROL + SOC_SCALE, -2);
    }

    @Override
    void applySettings() {
        double limitKw = battery.maxChargeKw() * (short) setting(DISCHARGE_RATE) / FULL;
        double allowedKw = setting(MAY_CHARGE_FROM_AC) == 1 ? limitKw : Math.max(0, limitKw);
        boolean limited = (setting(MODE) & LIMIT_DISCHARGE) != 0 && withinTimer(REVERT_S);
        battery.limitTo(limited ? allowedKw : Double.POSITIVE_INFINITY);
    }
}
