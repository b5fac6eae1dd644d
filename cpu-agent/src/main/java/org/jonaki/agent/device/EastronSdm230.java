package org.jonaki.agent.device;

import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;

/** A single-phase meter. Every value is a float in two input registers. */
final class EastronSdm230 implements Driver {
    private static final int VOLTAGE = 0x00;
    private static final int CURRENT = 0x06;
    private static final int POWER = 0x0C;
    private static final int REACTIVE_POWER = 0x18;
    private static final int POWER_FACTOR = 0x1E;
    private static final int FREQUENCY = 0x46;
    private static final int IMPORT_KWH = 0x48;
    private static final int EXPORT_KWH = 0x4A;

    /** Two reads, because some editions refuse one that long. */
    @Override
    public Sample read(Registers registers) throws DeviceException {
        Block line = Block.input(registers, VOLTAGE, POWER_FACTOR + 1);
        Block totals = Block.input(registers, FREQUENCY, EXPORT_KWH + 1);
        return new Sample(
                SourceState.RUNNING,
                Readings.builder()
                        .with(Quantity.VOLTAGE_V, line.float32(VOLTAGE))
                        .with(Quantity.CURRENT_A, line.float32(CURRENT))
                        .with(Quantity.POWER_W, line.float32(POWER))
                        .with(Quantity.REACTIVE_VAR, line.float32(REACTIVE_POWER))
                        .with(Quantity.POWER_FACTOR, Math.abs(line.float32(POWER_FACTOR)))
                        .with(Quantity.FREQUENCY_HZ, totals.float32(FREQUENCY))
                        .with(Quantity.IMPORT_WH, Math.rint(totals.float32(IMPORT_KWH) * 1000))
                        .with(Quantity.EXPORT_WH, Math.rint(totals.float32(EXPORT_KWH) * 1000))
                        .build());
    }
}
