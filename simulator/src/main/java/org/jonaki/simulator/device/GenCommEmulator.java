package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.SimulatedGenset;

/** A Deep Sea genset controller. What it does not model reads as "not implemented". */
@Make(names = "deep-sea-gencomm", rank = 1)
final class GenCommEmulator extends Emulator {
    private static final int FIRST = 768;
    private static final int KEY = 4104;
    private static final int COMPLEMENT = 4105;

    private final SimulatedGenset genset;

    private int key;

    GenCommEmulator(SimulatedGenset genset) {
        super(RegisterType.HOLDING, new RegisterBank(FIRST, COMPLEMENT + 1 - FIRST, 0xFFFF), genset::exportKwh);
        registers.put16(768, 1);
        this.genset = genset;
    }

    @Override
    void updateRegisters() {
        double hertz = MeterValues.outOf(genset).hertz();
        registers
                .put16(772, genset.isInAuto() ? 1 : 2)
                .put16(774, genset.state() == SimulatedGenset.RunState.TRIPPED ? 0x1000 : 0)
                .put16(1027, Math.floor(100 * genset.fuelLevel()))
                .put16(1030, 30 * hertz)
                .put16(1031, 10 * hertz)
                .put32(1032, genset.isOnLine() ? 10 * genset.bus().voltageV() : 0)
                .put16(1408, code(genset.state()))
                .put32(1536, 1000 * reported(genset.kw()))
                .put32(1552, 1000 * reported(genset.kvar()))
                .put32(1800, 10 * counterKwh());
    }

    @Override
    public boolean write(int address, int word) {
        if (address == KEY) {
            key = word;
        } else if (address == COMPLEMENT && word == 0xFFFF - key) {
            switch (key) {
                case 35_732 -> genset.requestRun(true);
                case 35_733 -> genset.requestRun(false);
                case 35_707 -> genset.reset();
                default -> {
                    return false;
                }
            }
        }
        return address == KEY || address == COMPLEMENT;
    }

    private static int code(SimulatedGenset.RunState state) {
        return switch (state) {
            case AT_REST, TRIPPED -> 0;
            case CRANKING -> 1;
            case WARMING -> 2;
            case ON_LOAD -> 3;
            case COOLING -> 4;
        };
    }
}
