package org.jonaki.simulator.device;

import java.util.function.Supplier;

@Make(names = "abb-b2x")
final class AbbEmulator extends MeterEmulator {
    AbbEmulator(Supplier<MeterValues> wire) {
        super(wire, RegisterType.HOLDING, new RegisterBank(0x5000, 0x8966 - 0x5000, 0xFFFF), 0x5002);
        registers.put32(0x5000, 0).put32(0x5004, 0).putText(0x8960, 6, "B23 312-100");
    }

    @Override
    public double counterToleranceWh() {
        return 11;
    }

    @Override
    void show(MeterValues values) {
        registers.put32(0x5002, Math.floor(100 * values.importKwh()));
        registers.put32(0x5006, Math.floor(100 * values.exportKwh()));
        registers.put32(0x5B00, 10 * values.volts());
        registers.put32(0x5B0C, 100 * values.amperes() / 3);
        registers.put32(0x5B14, 100 * values.watts());
        registers.put16(0x5B2C, 100 * values.hertz());
        registers.put16(0x5B3A, 1000 * values.powerFactor());
    }
}
