package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Engine;

/** The SDM230 at a two-wire genset's terminals. For a controller that has no pins here, coil 0 is the start contact. */
final class TwoWireEmulator extends MeterEmulator {
    private final Engine engine;

    TwoWireEmulator(Engine engine) {
        super(MeterFace.EASTRON_SINGLE_PHASE, () -> Flow.outOf(engine));
        this.engine = engine;
    }

    @Override
    public boolean writeCoil(int address, boolean on) {
        if (address == 0) {
            engine.request(on);
        }
        return address == 0;
    }
}
