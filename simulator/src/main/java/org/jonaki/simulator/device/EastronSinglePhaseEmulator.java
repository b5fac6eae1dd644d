package org.jonaki.simulator.device;

import java.util.function.Supplier;

/** Like the real meter, it reads 0 at addresses that it does not use. */
@Make(
        names = {"eastron-sdm230", "eastron-sdm120"},
        rank = 1)
class EastronSinglePhaseEmulator extends MeterEmulator {
    EastronSinglePhaseEmulator(Supplier<MeterValues> wire) {
        super(wire, RegisterType.INPUT, new RegisterBank(0, 0x0158, 0), 0x48);
    }

    @Override
    final void show(MeterValues values) {
        registers.putFloat(0x0000, values.volts());
        registers.putFloat(0x0006, values.amperes());
        registers.putFloat(0x000C, values.watts());
        registers.putFloat(0x0012, values.voltAmperes());
        registers.putFloat(0x0018, values.vars());
        registers.putFloat(0x001E, values.powerFactor());
        registers.putFloat(0x0046, values.hertz());
        registers.putFloat(0x0048, values.importKwh());
        registers.putFloat(0x004A, values.exportKwh());
        registers.putFloat(0x0156, values.importKwh() + values.exportKwh());
    }
}
