package org.jonaki.simulator.device;

import org.jonaki.agent.profile.Table;
import org.jonaki.simulator.plant.Engine;

/** A ComAp InteliLite 4 genset controller. What it does not model reads as invalid. */
final class ComApEmulator extends Emulator {
    private static final int RUN_REQUEST = 4700;

    private final Engine engine;

    ComApEmulator(Engine engine) {
        super(Table.HOLDING, new Image(1000, 400, 0x8000).putText(1307, 16, "InteliLite4-Simulated"));
        this.engine = engine;
    }

    @Override
    public boolean writeCoil(int address, boolean on) {
        if (address == RUN_REQUEST) {
            engine.request(on);
        }
        return address == RUN_REQUEST;
    }

    @Override
    void measure() {
        Flow flow = Flow.outOf(engine);
        image.put16(1004, 30 * flow.hertz())
                .put16(1020, told(flow.kw()))
                .put16(1036, 10 * flow.hertz())
                .put16(1037, engine.isForming() ? engine.bus().voltageV() : flow.volts())
                .put16(1055, Math.floor(100 * engine.fuelLevel()))
                .put32(1263, Math.floor(counterKwh()))
                .put16(1298, code(engine.stage()))
                .put16(1382, engine.isInAuto() ? 2 : 1);
    }

    @Override
    double countedKwh() {
        return engine.exportKwh();
    }

    private static int code(Engine.Stage stage) {
        return switch (stage) {
            case AT_REST -> 1;
            case CRANKING -> 4;
            case WARMING -> 7;
            case ON_LOAD -> 8;
            case COOLING -> 10;
            case TRIPPED -> 12;
        };
    }
}
