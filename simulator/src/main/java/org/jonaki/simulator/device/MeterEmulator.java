package org.jonaki.simulator.device;

import java.util.function.Supplier;

/** What meters of every make share. A three-phase meter sees a balanced load. */
abstract class MeterEmulator extends Emulator {
    final Supplier<MeterValues> wire;
    private final int importAddress;

    MeterEmulator(Supplier<MeterValues> wire, RegisterType type, RegisterBank registers, int importAddress) {
        super(type, registers, () -> wire.get().importKwh());
        this.wire = wire;
        this.importAddress = importAddress;
    }

    /** Writes the values at the maker's addresses. */
    abstract void show(MeterValues values);

    @Override
    final void updateRegisters() {
        MeterValues actual = wire.get();
        double kw = reported(actual.kw());
        show(new MeterValues(
                actual.volts(), actual.hertz(), kw, reported(actual.kvar()), counterKwh(), actual.exportKwh()));
    }

    @Override
    final boolean hasCounterIn(int address, int count) {
        return address <= importAddress && importAddress < address + count;
    }
}
