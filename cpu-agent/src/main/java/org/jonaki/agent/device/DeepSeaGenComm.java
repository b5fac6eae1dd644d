package org.jonaki.agent.device;

import java.util.OptionalInt;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;

/** A Deep Sea genset controller. It is only ever asked to run while in auto, and keeps its own warm-up and cool-down. */
final class DeepSeaGenComm implements Driver {
    private static final int MODE = 772;
    private static final int FLAGS = 774;
    private static final int FUEL_PERCENT = 1027;
    private static final int SPEED_RPM = 1030;
    private static final int FREQUENCY_DECI_HZ = 1031;
    private static final int VOLTAGE_DECI_V = 1032;
    private static final int ENGINE = 1408;
    private static final int POWER_W = 1536;
    private static final int ENERGY_DECI_KWH = 1800;
    private static final int COMMAND = 4104;

    private static final int AUTO = 1;
    private static final int SHUTDOWN_OR_TRIP = 0x1000 | 0x0800;
    private static final int REQUEST_RUN = 35_732;
    private static final int WITHDRAW_REQUEST = 35_733;
    private static final int TURNING_RPM = 100;

    /** The top eight codes of each type stand for faults of the sender, not for numbers. */
    private static final int SENTINELS = 8;

    @Override
    public Sample read(Registers registers) throws DeviceException {
        Block status = Block.holding(registers, MODE, FLAGS);
        Block basic = Block.holding(registers, FUEL_PERCENT, VOLTAGE_DECI_V + 1);
        int powerW = Block.holding(registers, POWER_W, POWER_W + 1).int32(POWER_W);
        long energy =
                Block.holding(registers, ENERGY_DECI_KWH, ENERGY_DECI_KWH + 1).uint32(ENERGY_DECI_KWH);
        return new Sample(
                state(registers, status, number(basic.uint16(SPEED_RPM), 0xFFFF)),
                Readings.NONE
                        .with(Quantity.POWER_W, number(powerW, Integer.MAX_VALUE))
                        .with(Quantity.VOLTAGE_V, number(basic.uint32(VOLTAGE_DECI_V), 0xFFFF_FFFFL) / 10)
                        .with(Quantity.FREQUENCY_HZ, number(basic.uint16(FREQUENCY_DECI_HZ), 0xFFFF) / 10)
                        .with(Quantity.EXPORT_WH, number(energy, 0xFFFF_FFFFL) * 100)
                        .with(Quantity.FUEL_LEVEL, number(basic.uint16(FUEL_PERCENT), 0xFFFF) / 100));
    }

    @Override
    public void run(Registers registers, boolean run) throws DeviceException {
        // A request left standing in another mode would start the engine under the hands of whoever returns it to auto.
        if (!run || Block.holding(registers, MODE, MODE).uint16(MODE) == AUTO) {
            int key = run ? REQUEST_RUN : WITHDRAW_REQUEST;
            registers.write(COMMAND, key, 0xFFFF - key);
        }
    }

    private static SourceState state(Registers registers, Block status, double rpm) throws DeviceException {
        if (status.uint16(MODE) != AUTO) {
            return SourceState.MANUAL;
        }
        if (!Double.isNaN(number(status.uint16(FLAGS), 0xFFFF)) && (status.uint16(FLAGS) & SHUTDOWN_OR_TRIP) != 0) {
            return SourceState.FAULT;
        }
        return switch (engine(registers).orElse(-1)) {
            case 0, 5, 6 -> SourceState.STOPPED;
            case 1, 2 -> SourceState.STARTING;
            case 3 -> SourceState.RUNNING;
            case 4 -> SourceState.STOPPING;
            default -> stateBySpeed(rpm);
        };
    }

    /** Some models lack this register. */
    private static OptionalInt engine(Registers registers) throws DeviceException {
        try {
            return OptionalInt.of(Block.holding(registers, ENGINE, ENGINE).uint16(ENGINE));
        } catch (DeviceException e) {
            if (e.isRefusal()) {
                return OptionalInt.empty();
            }
            throw e;
        }
    }

    private static SourceState stateBySpeed(double rpm) {
        if (Double.isNaN(rpm)) {
            return SourceState.UNKNOWN;
        }
        return rpm > TURNING_RPM ? SourceState.RUNNING : SourceState.STOPPED;
    }

    private static double number(long raw, long largestOfType) {
        return raw > largestOfType - SENTINELS ? Double.NaN : (double) raw;
    }
}
