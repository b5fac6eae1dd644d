package org.jonaki.simulator.device;

import java.util.Map;
import org.jonaki.simulator.plant.SimulatedPv;

/** A solar inverter that takes a power limit through model 123. */
@Make(names = "sunspec", rank = 1)
final class SunSpecPvEmulator extends SunSpecEmulator {
    private static final int LIMIT = 5;
    private static final int REVERT_S = 7;
    private static final int ENABLED = 9;
    private static final int LIMIT_SCALE = 23;
    private static final int FULL = 10_000;

    private final SimulatedPv array;

    SunSpecPvEmulator(SimulatedPv array) {
        super(array, 123, Map.of(LIMIT, FULL, REVERT_S, 0, ENABLED, 0));
        this.array = array;
        registers.put16(CONTROL + LIMIT_SCALE, -2);
    }

    @Override
    int state() {
        if (array.availableKw() == 0 || !array.bus().isLive()) {
            return 2;
        }
        return array.kw() < 0.999 * array.availableKw() ? 5 : 4;
    }

    @Override
    void applySettings() {
        boolean limited = setting(ENABLED) == 1 && isWithinRevertTime(REVERT_S);
        array.setLimitKw(limited ? array.ratedKw() * setting(LIMIT) / FULL : Double.POSITIVE_INFINITY);
    }
}
