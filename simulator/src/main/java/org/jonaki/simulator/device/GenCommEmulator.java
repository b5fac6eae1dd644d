package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.Engine;

/** A Deep Sea genset controller in auto. What it does not model reads as "not implemented". */
final class GenCommEmulator extends Emulator {
    private static final int FIRST = 768;
    private static final int KEY = 4104;
    private static final int COMPLEMENT = 4105;

    private final Engine engine;
    private final Busbar busbar;
    private int key;

    GenCommEmulator(Engine engine, Busbar busbar) {
        this.engine = engine;
        this.busbar = busbar;
    }

    @Override
    Image holding() {
        Engine.Stage stage = engine.stage();
        boolean idling = stage == Engine.Stage.WARMING || stage == Engine.Stage.COOLING;
        boolean onLoad = stage == Engine.Stage.ON_LOAD;
        double hertz = onLoad && busbar.isLive() ? busbar.frequencyHz() : (onLoad || idling ? busbar.nominalHz() : 0);
        return new Image(FIRST, COMPLEMENT + 1 - FIRST, 0xFFFF)
                .put16(768, 1)
                .put16(772, 1)
                .put16(774, stage == Engine.Stage.TRIPPED ? 0x1000 : 0)
                .put16(1030, 30 * hertz)
                .put16(1031, 10 * hertz)
                .put32(1032, onLoad ? 10 * busbar.voltageV() : 0)
                .put16(1408, code(stage))
                .put32(1536, 1000 * engine.kw())
                .put32(1800, 10 * engine.exportKwh());
    }

    @Override
    boolean write(int address, int word) {
        if (address == KEY) {
            key = word;
        } else if (address == COMPLEMENT && word == 0xFFFF - key) {
            switch (key) {
                case 35_732 -> engine.request(true);
                case 35_733 -> engine.request(false);
                case 35_707 -> engine.reset();
                default -> {
                    return false;
                }
            }
        }
        return address == KEY || address == COMPLEMENT;
    }

    private static int code(Engine.Stage stage) {
        return switch (stage) {
            case AT_REST, TRIPPED -> 0;
            case CRANKING -> 1;
            case WARMING -> 2;
            case ON_LOAD -> 3;
            case COOLING -> 4;
        };
    }
}
