package org.jonaki.simulator.device;

import java.time.Duration;
import java.util.OptionalInt;
import org.jonaki.agent.profile.Table;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.BatteryBank;

/** A Victron inverter/charger in ESS mode 3, with its GX device at unit 100. It takes its setpoint as a limit. */
final class VictronEmulator extends Emulator {
    private static final int SETPOINT = 37;
    private static final Duration LAPSE = Duration.ofSeconds(10);

    private final BatteryBank battery;
    private Moment now = Moment.ZERO;
    private Moment written = Moment.LONG_AGO;

    VictronEmulator(BatteryBank battery) {
        super(Table.HOLDING, new Image(0, 2_903, 0).put16(33, 3).put16(840, 512).put16(2_902, 3));
        this.battery = battery;
    }

    /** The two units' addresses do not overlap, so one image serves both. */
    @Override
    OptionalInt secondUnit() {
        return OptionalInt.of(100);
    }

    @Override
    public boolean write(int address, int word) {
        if (address == SETPOINT) {
            image.put16(SETPOINT, word);
            written = now;
        }
        return address == SETPOINT;
    }

    @Override
    void tick(Moment time) {
        super.tick(time);
        now = time;
        battery.limitTo(
                now.isAtLeast(LAPSE, written) ? Double.POSITIVE_INFINITY : (short) image.get(SETPOINT) / -1000.0);
    }

    @Override
    void measure() {
        image.put16(15, 10 * battery.bus().voltageV())
                .put16(21, 100 * battery.bus().frequencyHz())
                .put16(31, battery.isForming() ? 9 : 2)
                .put16(842, Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, -1000 * told(battery.kw()))))
                .put16(843, 100 * Math.max(0, Math.min(1, told(battery.soc()))));
    }

    @Override
    double countedKwh() {
        return battery.exportKwh();
    }
}
