package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.SimulatedGenset;

/** A Deep Sea genset controller. What it does not model reads as "not implemented". */
final class GenCommEmulator extends Emulator {
    private static final int FIRST = 768;
    private static final int KEY = 4104;
    private static final int COMPLEMENT = 4105;

    private final SimulatedGenset genset;

    private int key;

    GenCommEmulator(SimulatedGenset genset) {
        super(RegisterType.HOLDING, new RegisterBank(FIRST, COMPLEMENT + 1 - FIRST, 0xFFFF).put16(768, 1));
        this.genset = genset;
    }

    @Override
    void updateRegisters() {
        Busbar bus = genset.bus();
        SimulatedGenset.RunState stage = genset.state();
        boolean idling = stage == SimulatedGenset.RunState.WARMING || stage == SimulatedGenset.RunState.COOLING;
        boolean onLoad = stage == SimulatedGenset.RunState.ON_LOAD;
        double hertz = onLoad && bus.isLive() ? bus.frequencyHz() : (onLoad || idling ? bus.nominalHz() : 0);
        registers
                .put16(772, genset.isInAuto() ? 1 : 2)
                .put16(774, stage == SimulatedGenset.RunState.TRIPPED ? 0x1000 : 0)
                .put16(1027, Math.floor(100 * genset.fuelLevel()))
                .put16(1030, 30 * hertz)
                .put16(1031, 10 * hertz)
                .put32(1032, onLoad ? 10 * bus.voltageV() : 0)
                .put16(1408, code(stage))
                .put32(1536, 1000 * reported(genset.kw()))
                .put32(1552, 1000 * reported(genset.kvar()))
                .put32(1800, 10 * counterKwh());
    }

    @Override
    double trueEnergyKwh() {
        return genset.exportKwh();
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

    private static int code(SimulatedGenset.RunState stage) {
        return switch (stage) {
            case AT_REST, TRIPPED -> 0;
            case CRANKING -> 1;
            case WARMING -> 2;
            case ON_LOAD -> 3;
            case COOLING -> 4;
        };
    }
}
