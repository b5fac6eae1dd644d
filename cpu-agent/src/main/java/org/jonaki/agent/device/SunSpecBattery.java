package org.jonaki.agent.device;

import static org.jonaki.agent.device.SunSpecPoint.ChaGriSet;
import static org.jonaki.agent.device.SunSpecPoint.ChaState;
import static org.jonaki.agent.device.SunSpecPoint.ChaState_SF;
import static org.jonaki.agent.device.SunSpecPoint.InOutWRte_RvrtTms;
import static org.jonaki.agent.device.SunSpecPoint.InOutWRte_SF;
import static org.jonaki.agent.device.SunSpecPoint.OutWRte;
import static org.jonaki.agent.device.SunSpecPoint.StorCtl_Mod;
import static org.jonaki.agent.device.SunSpecPoint.WChaMax;
import static org.jonaki.agent.device.SunSpecPoint.WChaMax_SF;

import org.jonaki.protocol.Quantity;

/** A battery inverter, steered through SunSpec model 124, where a discharge limit below zero forces a charge. */
final class SunSpecBattery implements Driver {
    private static final int UNLIMITED = 0;
    private static final int LIMIT_DISCHARGE = 0b10;
    private static final int CHARGE_FROM_AC = 1;

    private final SunSpecDevice device = new SunSpecDevice();

    @Override
    public Sample read(Registers registers) throws DeviceException {
        Sample inverter = device.readInverter(registers);
        double percent = storage(registers).unsigned(ChaState, ChaState_SF);
        return new Sample(
                inverter.state(), inverter.readings().with(Quantity.SOC, percent <= 100 ? percent / 100 : Double.NaN));
    }

    @Override
    public void limit(Registers registers, long limitW) throws DeviceException {
        SunSpecModel storage = storage(registers);
        double percent = 100.0 * limitW / storage.unsigned(WChaMax, WChaMax_SF);
        storage.ensure(InOutWRte_RvrtTms, SunSpecModel.REVERT_S);
        storage.ensure(ChaGriSet, CHARGE_FROM_AC);
        storage.writeScaled(OutWRte, InOutWRte_SF, Math.max(-100, Math.min(100, percent)));
        storage.ensure(StorCtl_Mod, LIMIT_DISCHARGE);
    }

    @Override
    public void liftLimit(Registers registers) throws DeviceException {
        storage(registers).ensure(StorCtl_Mod, UNLIMITED);
    }

    private SunSpecModel storage(Registers registers) throws DeviceException {
        return device.readUpTo(registers, InOutWRte_SF);
    }
}
