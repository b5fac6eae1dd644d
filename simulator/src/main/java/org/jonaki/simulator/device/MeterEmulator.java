package org.jonaki.simulator.device;

import java.util.function.Supplier;

/** A meter of any make. */
sealed class MeterEmulator extends Emulator permits TwoWireEmulator {
    private final MeterFace face;
    private final Supplier<Flow> wire;

    MeterEmulator(MeterFace face, Supplier<Flow> wire) {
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
    final void measure() {
        Flow truth = wire.get();
        face.show(
                new Flow(
                        truth.volts(),
                        truth.hertz(),
                        told(truth.kw()),
                        told(truth.kvar()),
                        counterKwh(),
                        truth.exportKwh()),
                image);
    }

    @Override
    final double countedKwh() {
        return wire.get().importKwh();
    }

    @Override
    final boolean hasItsCounterIn(int address, int count) {
        return address <= face.counter && face.counter < address + count;
    }
}
