package org.jonaki.agent.device;

import static org.jonaki.agent.device.SunSpecPoint.WMaxLimPct;
import static org.jonaki.agent.device.SunSpecPoint.WMaxLimPct_RvrtTms;
import static org.jonaki.agent.device.SunSpecPoint.WMaxLimPct_SF;
import static org.jonaki.agent.device.SunSpecPoint.WMaxLim_Ena;

/** A solar inverter, curtailed through SunSpec model 123. */
final class SunSpecPv implements Driver {
    /** At 0 % some inverters go to standby, and take minutes to come back. */
    private static final double LEAST_PERCENT = 1;

    private final SunSpecDevice device = new SunSpecDevice();
    private final double ratedKw;

    SunSpecPv(double ratedKw) {
        this.ratedKw = ratedKw;
    }

    @Override
    public Sample read(Registers registers) throws DeviceException {
        return device.readInverter(registers);
    }

    @Override
    public void limit(Registers registers, long limitW) throws DeviceException {
        SunSpecModel controls = device.readUpTo(registers, WMaxLimPct_SF);
        double percent = 100.0 * limitW / (ratedKw * 1000);
        controls.ensure(WMaxLimPct_RvrtTms, SunSpecModel.REVERT_S);
        controls.writeScaled(WMaxLimPct, WMaxLimPct_SF, Math.max(LEAST_PERCENT, Math.min(100, percent)));
        controls.ensure(WMaxLim_Ena, 1);
    }

    /** Raises the limit and leaves it enabled, because SMA stores that switch in flash. */
    @Override
    public void liftLimit(Registers registers) throws DeviceException {
        SunSpecModel controls = device.readUpTo(registers, WMaxLimPct_SF);
        if (controls.code(WMaxLim_Ena) == 1) {
            controls.writeScaled(WMaxLimPct, WMaxLimPct_SF, 100);
        }
    }
}
