package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.SimulatedGenset;

/** A ComAp InteliLite 4 genset controller. What it does not model reads as invalid. */
@Make(names = "comap-intelilite4")
final class ComApEmulator extends Emulator {
    private static final int RUN_REQUEST = 4700;

    private final SimulatedGenset genset;

    ComApEmulator(SimulatedGenset genset) {
        super(RegisterType.HOLDING, new RegisterBank(1000, 400, 0x8000), genset::exportKwh);
        registers.putText(1307, 16, "InteliLite4-Simulated");
        this.genset = genset;
    }

    @Override
    public boolean writeCoil(int address, boolean on) {
        if (address == RUN_REQUEST) {
            genset.requestRun(on);
        }
        return address == RUN_REQUEST;
    }

    @Override
    void updateRegisters() {
        MeterValues values = MeterValues.outOf(genset);
        registers
                .put16(1004, 30 * values.hertz())
                .put16(1020, reported(values.kw()))
                .put16(1036, 10 * values.hertz())
                .put16(1037, genset.isOnLine() ? genset.bus().voltageV() : values.volts())
                .put16(1055, Math.floor(100 * genset.fuelLevel()))
                .put32(1263, Math.floor(counterKwh()))
                .put16(1298, code(genset.state()))
                .put16(1382, genset.isInAuto() ? 2 : 1);
    }

    private static int code(SimulatedGenset.RunState state) {
        return switch (state) {
            case AT_REST -> 1;
            case CRANKING -> 4;
            case WARMING -> 7;
            case ON_LOAD -> 8;
            case COOLING -> 10;
            case TRIPPED -> 12;
        };
    }
}
