package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.SimulatedBattery;

/** An SMA Sunny Island. It takes its setpoint as a limit, and keeps it until told otherwise. */
@Make(names = "sma-sunny-island")
final class SunnyIslandEmulator extends Emulator {
    private static final int SETPOINT = 40_149;
    private static final int EXTERNAL = 40_151;
    private static final int ON = 802;

    private final SimulatedBattery battery;

    /** The setpoint and its switch, which cannot be read. */
    private final int[] settings = new int[4];

    SunnyIslandEmulator(SimulatedBattery battery) {
        super(RegisterType.HOLDING, new RegisterBank(30_051, 820, 0xFFFF).put32(30_051, 8007), battery::exportKwh);
        this.battery = battery;
    }

    @Override
    public boolean write(int address, int word) {
        boolean known = address >= SETPOINT && address <= EXTERNAL + 1;
        if (known) {
            settings[address - SETPOINT] = word;
            battery.setLimitKw(
                    settings[3] == ON ? ((settings[0] << 16) | settings[1]) / 1000.0 : Double.POSITIVE_INFINITY);
        }
        return known;
    }

    @Override
    void updateRegisters() {
        registers
                .put32(30_201, battery.isOnLine() ? 307 : 35)
                .put32(30_595, 1000 * battery.importKwh())
                .put32(30_597, 1000 * counterKwh())
                .put32(30_775, 1000 * reported(battery.kw()))
                .put32(30_783, 100 * battery.bus().voltageV())
                .put32(30_803, 100 * battery.bus().frequencyHz())
                .put32(30_845, 100 * reportedSoc(battery));
    }
}
