package org.jonaki.simulator.device;

import java.util.function.Supplier;

@Make(names = "eastron-sdm630", rank = 2)
final class EastronThreePhaseEmulator extends MeterEmulator {
    EastronThreePhaseEmulator(Supplier<MeterValues> wire) {
        super(wire, RegisterType.INPUT, new RegisterBank(0, 0x0050, 0), 0x48);
    }

    @Override
    void show(MeterValues values) {
        for (int phase = 0; phase < 6; phase += 2) {
            registers.putFloat(phase, values.volts());
            registers.putFloat(0x0006 + phase, values.amperes() / 3);
            registers.putFloat(0x000C + phase, values.watts() / 3);
        }
        registers.putFloat(0x0030, values.amperes());
        registers.putFloat(0x0034, values.watts());
        registers.putFloat(0x003C, values.vars());
        registers.putFloat(0x003E, values.powerFactor());
        registers.putFloat(0x0046, values.hertz());
        registers.putFloat(0x0048, values.importKwh());
        registers.putFloat(0x004A, values.exportKwh());
    }
}
