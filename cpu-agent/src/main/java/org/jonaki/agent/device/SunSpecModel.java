package org.jonaki.agent.device;

/** One model of a SunSpec device, read in one request so that values and their scale factors belong together. */
final class SunSpecModel {
    /** How long a device keeps a limit that is not repeated. */
    static final int REVERT_S = 60;

    private static final int NO_UINT16 = 0xFFFF;
    private static final int LARGEST_SCALE = 10;

    private final Registers registers;
    private final int address;
    private final Block block;

    SunSpecModel(Registers registers, int address, SunSpecPoint last) throws DeviceException {
        this.registers = registers;
        this.address = address;
        this.block = new Block(0, registers.readHolding(address, last.offset + 1));
    }

    int id() {
        return block.uint16(0);
    }

    int code(SunSpecPoint point) {
        return block.uint16(point.offset);
    }

    double unsigned(SunSpecPoint point, SunSpecPoint scale) {
        return code(point) == NO_UINT16 ? Double.NaN : scaled(code(point), scale);
    }

    double signed(SunSpecPoint point, SunSpecPoint scale) {
        int raw = block.int16(point.offset);
        return raw == Short.MIN_VALUE ? Double.NaN : scaled(raw, scale);
    }

    /** Zero means no value by the standard; all ones is what some sleeping inverters give instead. */
    double counter(SunSpecPoint point, SunSpecPoint scale) {
        long raw = block.uint32(point.offset);
        return raw == 0 || raw == 0xFFFF_FFFFL ? Double.NaN : scaled(raw, scale);
    }

    void writeScaled(SunSpecPoint point, SunSpecPoint scale, double value) throws DeviceException {
        double raw = Math.rint(value / scaled(1, scale));
        if (Double.isNaN(raw) || Math.abs(raw) > Short.MAX_VALUE) {
            throw DeviceException.failure("cannot set " + point + ": the device gives no usable scale for it");
        }
        registers.write(address + point.offset, (int) raw & 0xFFFF);
    }

    /** Writes a setting only if the device has it and it differs: some makers keep settings in flash, which wears. */
    void ensure(SunSpecPoint point, int code) throws DeviceException {
        if (code(point) != code && code(point) != NO_UINT16) {
            registers.write(address + point.offset, code);
        }
    }

    private double scaled(long raw, SunSpecPoint scale) {
        int exponent = block.int16(scale.offset);
        return Math.abs(exponent) > LARGEST_SCALE ? Double.NaN : Decimals.scaled((double) raw, exponent);
    }
}
