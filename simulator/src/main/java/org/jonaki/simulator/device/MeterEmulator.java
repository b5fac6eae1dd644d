package org.jonaki.simulator.device;

import java.util.function.Supplier;

/** A meter of any make. */
sealed class MeterEmulator extends Emulator permits TwoWireGensetEmulator {
    private final MeterFace face;
    private final Supplier<MeterValues> wire;

    MeterEmulator(MeterFace face, Supplier<MeterValues> wire) {
        super(face.table, face.blank());
        this.face = face;
        this.wire = wire;
    }

    /** A PZEM runs from the wire that it measures. */
    @Override
    public final boolean isSilent() {
        return super.isSilent() || (face == MeterFace.PZEM && wire.get().volts() < 80);
    }

    @Override
    final void updateRegisters() {
        MeterValues actual = wire.get();
        face.show(
                new MeterValues(
                        actual.volts(),
                        actual.hertz(),
                        reported(actual.kw()),
                        reported(actual.kvar()),
                        counterKwh(),
                        actual.exportKwh()),
                registers);
    }

    @Override
    final double trueEnergyKwh() {
        return wire.get().importKwh();
    }

    @Override
    final boolean hasCounterIn(int address, int count) {
        return address <= face.counter && face.counter < address + count;
    }
}
