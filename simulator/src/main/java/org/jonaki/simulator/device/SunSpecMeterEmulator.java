package org.jonaki.simulator.device;

import java.util.function.Supplier;

/** It has only model 211, at 40002. */
@Make(names = "sunspec")
final class SunSpecMeterEmulator extends MeterEmulator {
    SunSpecMeterEmulator(Supplier<MeterValues> wire) {
        super(wire, RegisterType.HOLDING, new RegisterBank(40_000, 130, 0xFFFF), 40_070);
        registers.putText(40_000, 2, "SunS").put16(40_129, 0);
        registers.put16(40_002, 211).put16(40_003, 124);
    }

    @Override
    void show(MeterValues values) {
        registers.putFloat(40_004, values.amperes());
        registers.putFloat(40_014, values.volts());
        registers.putFloat(40_028, values.hertz());
        registers.putFloat(40_030, values.watts());
        registers.putFloat(40_046, values.vars());
        registers.putFloat(40_062, 1000 * values.exportKwh());
        registers.putFloat(40_070, 1000 * values.importKwh());
    }
}
