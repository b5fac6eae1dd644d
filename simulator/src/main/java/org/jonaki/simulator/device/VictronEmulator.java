package org.jonaki.simulator.device;

import java.time.Duration;
import java.util.OptionalInt;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedBattery;

/** A Victron inverter/charger in ESS mode 3, with its GX device at unit 100. It takes its setpoint as a limit. */
@Make(names = "victron-gx")
final class VictronEmulator extends Emulator {
    private static final int SETPOINT = 37;
    private static final Duration SETPOINT_TIMEOUT = Duration.ofSeconds(10);

    private final SimulatedBattery battery;
    private NetworkTime now = NetworkTime.ZERO;
    private NetworkTime lastWrite = NetworkTime.LONG_AGO;

    VictronEmulator(SimulatedBattery battery) {
        super(RegisterType.HOLDING, new RegisterBank(0, 2_903, 0), battery::exportKwh);
        registers.put16(33, 3).put16(840, 512).put16(2_902, 3);
        this.battery = battery;
    }

    /** The two units' addresses do not overlap, so one bank of registers serves both. */
    @Override
    OptionalInt secondUnit() {
        return OptionalInt.of(100);
    }

    @Override
    public boolean write(int address, int word) {
        if (address == SETPOINT) {
            registers.put16(SETPOINT, word);
            lastWrite = now;
        }
        return address == SETPOINT;
    }

    @Override
    void tick(NetworkTime time) {
        super.tick(time);
        now = time;
        boolean timedOut = now.isAtLeastAfter(SETPOINT_TIMEOUT, lastWrite);
        battery.setLimitKw(timedOut ? Double.POSITIVE_INFINITY : (short) registers.get(SETPOINT) / -1000.0);
    }

    @Override
    void updateRegisters() {
        registers
                .put16(15, 10 * battery.bus().voltageV())
                .put16(21, 100 * battery.bus().frequencyHz())
                .put16(31, battery.isOnLine() ? 9 : 2)
                .put16(842, Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, -1000 * reported(battery.kw()))))
                .put16(843, 100 * reportedSoc(battery));
    }
}
