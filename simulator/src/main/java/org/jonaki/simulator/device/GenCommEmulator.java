package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Bus;
import org.jonaki.simulator.plant.Engine;

/** A Deep Sea genset controller. What it does not model reads as "not implemented". */
final class GenCommEmulator extends Emulator {
    private static final int FIRST = 768;
    private static final int KEY = 4104;
    private static final int COMPLEMENT = 4105;

    private final Engine engine;

    private int key;

    GenCommEmulator(Engine engine) {
        super(Table.HOLDING, new Image(FIRST, COMPLEMENT + 1 - FIRST, 0xFFFF).put16(768, 1));
        this.engine = engine;
    }

    @Override
    void measure() {
        Bus bus = engine.bus();
        Engine.Stage stage = engine.stage();
        boolean idling = stage == Engine.Stage.WARMING || stage == Engine.Stage.COOLING;
        boolean onLoad = stage == Engine.Stage.ON_LOAD;
        double hertz = onLoad && bus.isLive() ? bus.frequencyHz() : (onLoad || idling ? bus.nominalHz() : 0);
        image.put16(772, engine.isInAuto() ? 1 : 2)
                .put16(774, stage == Engine.Stage.TRIPPED ? 0x1000 : 0)
                .put16(1027, Math.floor(100 * engine.fuelLevel()))
                .put16(1030, 30 * hertz)
                .put16(1031, 10 * hertz)
                .put32(1032, onLoad ? 10 * bus.voltageV() : 0)
                .put16(1408, code(stage))
                .put32(1536, 1000 * told(engine.kw()))
                .put32(1552, 1000 * told(engine.kvar()))
                .put32(1800, 10 * counterKwh());
    }

    @Override
    double countedKwh() {
        return engine.exportKwh();
    }

    @Override
    public boolean write(int address, int word) {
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
