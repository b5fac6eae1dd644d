package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.SimulatedGenset;

/** The SDM230 at a two-wire genset's terminals. For a controller that has no pins here, coil 0 is the start contact. */
@Make(names = "two-wire-genset")
final class TwoWireGensetEmulator extends EastronSinglePhaseEmulator {
    private final SimulatedGenset genset;

    TwoWireGensetEmulator(SimulatedGenset genset) {
        super(() -> MeterValues.outOf(genset));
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
