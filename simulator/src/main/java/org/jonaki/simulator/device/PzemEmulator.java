package org.jonaki.simulator.device;

import java.util.function.Supplier;

/** It cannot tell which way the power flows, and it is powered by the wire that it measures. */
@Make(
        names = {"pzem-004t", "pzem-016"},
        rank = 3)
final class PzemEmulator extends MeterEmulator {
    PzemEmulator(Supplier<MeterValues> wire) {
        super(wire, RegisterType.INPUT, new RegisterBank(0, 10, 0), 5);
    }

    @Override
    public boolean isSilent() {
        return super.isSilent() || wire.get().volts() < 80;
    }

    @Override
    void show(MeterValues values) {
        registers.put16(0, 10 * values.volts());
        registers.put32LowFirst(1, 1000 * values.amperes());
        registers.put32LowFirst(3, 10 * Math.abs(values.watts()));
        registers.put32LowFirst(5, Math.floor(1000 * (values.importKwh() + values.exportKwh())) % 10_000_000);
        registers.put16(7, 10 * values.hertz());
        registers.put16(8, 100 * Math.abs(values.powerFactor()));
    }
}
