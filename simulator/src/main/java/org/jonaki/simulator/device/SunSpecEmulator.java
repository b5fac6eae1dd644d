package org.jonaki.simulator.device;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.Generation;

/** An inverter with three SunSpec models: identity (1), measurements (101), and one for control. */
abstract sealed class SunSpecEmulator extends Emulator permits PvEmulator, BatteryEmulator {
    private static final int BASE = 40_000;
    private static final int IDENTITY = BASE + 2;
    private static final int INVERTER = IDENTITY + 68;
    static final int CONTROL = INVERTER + 52;
    private static final int END = CONTROL + 26;

    private static final int NO_UNSIGNED = 0xFFFF;
    private static final int NO_SIGNED = 0x8000;
    private static final List<Integer> SIGNED_NOT_OFFERED = List.of(18, 19, 22, 23, 28, 30, 31, 32, 33, 34, 35, 36, 37);

    final Busbar busbar;
    private final Generation source;

    /** The control model's writable points, by offset. */
    private final Map<Integer, Integer> settings;

    private Moment now = Moment.ZERO;
    private Moment lastWrite = Moment.ZERO;

    SunSpecEmulator(Generation source, Busbar busbar, Map<Integer, Integer> settings) {
        this.source = source;
        this.busbar = busbar;
        this.settings = new HashMap<>(settings);
    }

    /** The operating state: 2 sleeping, 4 running, 5 throttled, 8 standby. */
    abstract int state();

    abstract void describeControl(Image image);

    abstract void applySettings();

    final int setting(int offset) {
        return requireNonNull(settings.get(offset));
    }

    /** Whether the settings were written more lately than the revert timer at this offset; a timer of 0 is off. */
    final boolean withinTimer(int offset) {
        return setting(offset) == 0 || !now.isAtLeast(Duration.ofSeconds(setting(offset)), lastWrite);
    }

    /** The finest power of ten at which a value this large still fits in a register. */
    static int scaleFor(double largest) {
        return (int) Math.ceil(Math.log10(largest / Short.MAX_VALUE));
    }

    @Override
    public final void tick(Moment time) {
        now = time;
        applySettings();
    }

    @Override
    final boolean write(int address, int word) {
        lastWrite = now;
        return settings.replace(address - CONTROL, word) != null;
    }

    @Override
    final Image holding() {
        Image image = new Image(BASE, END + 2 - BASE, NO_UNSIGNED)
                .putText(BASE, 2, "SunS")
                .put16(END + 1, 0);
        image.put16(IDENTITY, 1).put16(IDENTITY + 1, 66).putText(IDENTITY + 2, 16, "Jonaki");
        image.putText(IDENTITY + 18, 48, "Simulated inverter");
        describeInverter(image);
        describeControl(image.put16(CONTROL + 1, 24));
        settings.forEach((offset, word) -> image.put16(CONTROL + offset, word));
        return image;
    }

    private void describeInverter(Image image) {
        double mostWatts = 4_000 * source.ratedKw();
        int wattScale = scaleFor(mostWatts);
        int ampereScale = scaleFor(mostWatts / 100);
        double amperes = busbar.isLive() ? Math.abs(source.kw()) * 1000 / busbar.voltageV() : 0;
        SIGNED_NOT_OFFERED.forEach(offset -> image.put16(INVERTER + offset, NO_SIGNED));
        image.put16(INVERTER, 101).put16(INVERTER + 1, 50);
        image.put16(INVERTER + 2, amperes / Math.pow(10, ampereScale)).put16(INVERTER + 6, ampereScale);
        image.put16(INVERTER + 10, busbar.voltageV() * 10).put16(INVERTER + 13, -1);
        image.put16(INVERTER + 14, source.kw() * 1000 / Math.pow(10, wattScale)).put16(INVERTER + 15, wattScale);
        image.put16(INVERTER + 16, busbar.frequencyHz() * 100).put16(INVERTER + 17, -2);
        image.put16(INVERTER + 20, NO_SIGNED).put16(INVERTER + 21, NO_SIGNED);
        image.put32(INVERTER + 24, source.exportKwh() * 1000).put16(INVERTER + 26, 0);
        image.put16(INVERTER + 38, state());
    }
}
