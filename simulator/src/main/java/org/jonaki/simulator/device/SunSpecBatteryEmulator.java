package org.jonaki.simulator.device;

import java.util.Map;
import org.jonaki.simulator.plant.SimulatedBattery;

/** A battery inverter that takes a discharge limit through model 124. */
@Make(names = "sunspec", rank = 1)
final class SunSpecBatteryEmulator extends SunSpecEmulator {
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

    private final SimulatedBattery battery;

    SunSpecBatteryEmulator(SimulatedBattery battery) {
        super(battery, 124, Map.of(MODE, 0, DISCHARGE_RATE, FULL, REVERT_S, 0, MAY_CHARGE_FROM_AC, 0));
        this.battery = battery;
        double maxWatts = battery.maxChargeKw() * 1000;
        registers.put16(CONTROL + MAX_CHARGE, maxWatts / putScale(CONTROL + MAX_CHARGE_SCALE, maxWatts));
        registers.put16(CONTROL + RATE_SCALE, -2).put16(CONTROL + SOC_SCALE, -2);
    }

    @Override
    int state() {
        if (!battery.isOnLine()) {
            return 7;
        }
        return battery.bus().isLive() ? 4 : 8;
    }

    @Override
    void updateRegisters() {
        super.updateRegisters();
        registers.put16(CONTROL + SOC, reportedSoc(battery) * FULL);
    }

    @Override
    void applySettings() {
        double limitKw = battery.maxChargeKw() * (short) setting(DISCHARGE_RATE) / FULL;
        double allowedKw = setting(MAY_CHARGE_FROM_AC) == 1 ? limitKw : Math.max(0, limitKw);
        boolean limited = (setting(MODE) & LIMIT_DISCHARGE) != 0 && isWithinRevertTime(REVERT_S);
        battery.setLimitKw(limited ? allowedKw : Double.POSITIVE_INFINITY);
    }
}
