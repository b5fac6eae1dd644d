package org.jonaki.simulator.device;

import java.util.function.Supplier;

@Make(names = "carlo-gavazzi-em340", rank = 4)
final class CarloGavazziEmulator extends MeterEmulator {
    CarloGavazziEmulator(Supplier<MeterValues> wire) {
        super(wire, RegisterType.INPUT, new RegisterBank(0, 0x52, 0).put16(0x0B, 341), 0x34);
    }

    @Override
    public double counterToleranceWh() {
        return 101;
    }

    @Override
    void show(MeterValues values) {
        registers.put32LowFirst(0x00, 10 * values.volts());
        registers.put32LowFirst(0x0C, 1000 * values.amperes() / 3);
        registers.put32LowFirst(0x28, 10 * values.watts());
        registers.put32LowFirst(0x2C, 10 * values.vars());
        registers.put16(0x31, 1000 * values.powerFactor());
        registers.put16(0x33, 10 * values.hertz());
        registers.put32LowFirst(0x34, Math.floor(10 * values.importKwh()));
        registers.put32LowFirst(0x4E, Math.floor(10 * values.exportKwh()));
    }
}
