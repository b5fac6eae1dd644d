package org.jonaki.simulator.device;

import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Generation;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SolarArray;

/** One piece of the plant as Modbus sees it. Callers hold the plant's monitor. */
public abstract sealed class Emulator permits Sdm230Emulator, SunSpecEmulator, GenCommEmulator {
    Emulator() {}

    public static Emulator meter(Premises premises, Busbar busbar) {
        return new Sdm230Emulator(premises, busbar);
    }

    public static Emulator of(Generation source, Busbar busbar) {
        if (source instanceof Engine engine) {
            return new GenCommEmulator(engine, busbar);
        }
        return source instanceof BatteryBank battery
                ? new BatteryEmulator(battery, busbar)
                : new PvEmulator((SolarArray) source, busbar);
    }

    /** Lets its timers run. They keep real time, as the agents that feed them do, however fast the plant runs. */
    public void tick(Moment now) {}

    Image input() {
        return Image.EMPTY;
    }

    Image holding() {
        return Image.EMPTY;
    }

    /** Returns false if the register cannot be written. */
    boolean write(int address, int word) {
        return false;
    }
}
