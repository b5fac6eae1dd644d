package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.SimulatedGenset;

/** The SDM230 at a two-wire genset's terminals. For a controller that has no pins here, coil 0 is the start contact. */
final class TwoWireGensetEmulator extends MeterEmulator {
    private final SimulatedGenset genset;

    TwoWireGensetEmulator(SimulatedGenset genset) {
        super(MeterFace.EASTRON_SINGLE_PHASE, () -> MeterValues.outOf(genset));
        this.genset = genset;
    }

    @Override
    public boolean writeCoil(int address, boolean on) {
        if (address == 0) {
            genset.requestRun(on);
        }
        return address == 0;
    }
}
