package org.jonaki.simulator.device;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.SimulatedSource;

/** An inverter with three SunSpec models: identity (1), measurements (101), and one for control. */
abstract class SunSpecEmulator extends Emulator {
    private static final int BASE = 40_000;
    private static final int IDENTITY = BASE + 2;
    private static final int INVERTER = IDENTITY + 68;
    static final int CONTROL = INVERTER + 52;
    private static final int END = CONTROL + 26;
    private static final int NO_UNSIGNED = 0xFFFF;
    private static final int NO_SIGNED = 0x8000;
    private static final List<Integer> SIGNED_NOT_OFFERED = List.of(18, 19, 22, 23, 28, 30, 31, 32, 33, 34, 35, 36, 37);

    private final SimulatedSource source;
    private final Set<Integer> writable;
    private final double unitW;
    private final double unitA;
    private NetworkTime now = NetworkTime.ZERO;
    private NetworkTime lastWrite = NetworkTime.ZERO;

    /** {@code settings} are the control model's writable points, by offset, as they leave the factory. */
    SunSpecEmulator(SimulatedSource source, int controlModel, Map<Integer, Integer> settings) {
        super(RegisterType.HOLDING, new RegisterBank(BASE, END + 2 - BASE, NO_UNSIGNED), source::exportKwh);
        this.source = source;
        this.writable = settings.keySet();
        registers.putText(BASE, 2, "SunS").put16(END + 1, 0);
        registers.put16(IDENTITY, 1).put16(IDENTITY + 1, 66).putText(IDENTITY + 2, 16, "Jonaki");
        registers.putText(IDENTITY + 18, 48, "Simulated inverter");
        registers.put16(INVERTER, 101).put16(INVERTER + 1, 50);
        SIGNED_NOT_OFFERED.forEach(offset -> registers.put16(INVERTER + offset, NO_SIGNED));
        registers.put16(INVERTER + 13, -1).put16(INVERTER + 17, -2).put16(INVERTER + 26, 0);
        unitW = putScale(INVERTER + 15, 4_000 * source.ratedKw());
        unitA = putScale(INVERTER + 6, 40 * source.ratedKw());
        putScale(INVERTER + 21, 4_000 * source.ratedKw());
        registers.put16(CONTROL, controlModel).put16(CONTROL + 1, 24);
        settings.forEach((offset, word) -> registers.put16(CONTROL + offset, word));
    }

    /** The operating state: 2 sleeping, 4 running, 5 throttled, 7 faulted, 8 standby. */
    abstract int state();

    abstract void applySettings();

    final int setting(int offset) {
        return registers.get(CONTROL + offset);
    }

    /** Whether the settings are younger than the revert timer at this offset. A timer of 0 is off. */
    final boolean isWithinRevertTime(int offset) {
        return setting(offset) == 0 || !now.isAtLeastAfter(Duration.ofSeconds(setting(offset)), lastWrite);
    }

    /** Sets a scale factor to the finest at which a value this large still fits, and returns what one count is. */
    final double putScale(int address, double largest) {
        double exponent = Math.ceil(Math.log10(largest / Short.MAX_VALUE));
        registers.put16(address, exponent);
        return Math.pow(10, exponent);
    }

    @Override
    final void tick(NetworkTime time) {
        super.tick(time);
        now = time;
        applySettings();
    }

    @Override
    public final boolean write(int address, int word) {
        if (!writable.contains(address - CONTROL)) {
            return false;
        }
        lastWrite = now;
        registers.put16(address, word);
        return true;
    }

    @Override
    void updateRegisters() {
        Busbar bus = source.bus();
        double watts = reported(source.kw()) * 1000;
        double vars = reported(source.kvar()) * 1000;
        double amperes = bus.isLive() ? Math.sqrt(watts * watts + vars * vars) / bus.voltageV() : 0;
        registers
                .put16(INVERTER + 2, amperes / unitA)
                .put16(INVERTER + 10, bus.voltageV() * 10)
                .put16(INVERTER + 14, watts / unitW)
                .put16(INVERTER + 16, bus.frequencyHz() * 100)
                .put16(INVERTER + 20, vars / unitW)
                .put32(INVERTER + 24, counterKwh() * 1000)
                .put16(INVERTER + 38, state());
    }
}
