package org.jonaki.simulator.device;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedBattery;

/** A Modbus device on one part of the plant, with the faults that it can have. Callers hold the plant's monitor. */
public abstract class Emulator {
    final RegisterBank registers;
    private final RegisterType registerType;
    private final DoubleSupplier trueEnergyKwh;
    private boolean upToDate;
    private boolean silent;
    private boolean frozen;
    private double errorFactor = 1;
    private double counterZeroKwh;
    private boolean counterWasReset;
    private double shownKwh;
    private double lastReadKwh;
    private OptionalDouble firstReadKwh = OptionalDouble.empty();

    /** Modbus keeps two tables of registers, and each of these devices uses one. */
    public enum RegisterType {
        INPUT,
        HOLDING
    }

    /** {@code trueEnergyKwh} is what its main energy counter would show if it had never been reset. */
    Emulator(RegisterType registerType, RegisterBank registers, DoubleSupplier trueEnergyKwh) {
        this.trueEnergyKwh = trueEnergyKwh;
        this.registerType = registerType;
        this.registers = registers;
    }

    /** Empty if it has no such registers. */
    public final Optional<int[]> read(RegisterType type, int address, int count) {
        if (!upToDate && !frozen) {
            updateRegisters();
            upToDate = true;
        }
        if (hasCounterIn(address, count)) {
            lastReadKwh = shownKwh;
            firstReadKwh = OptionalDouble.of(firstReadKwh.orElse(shownKwh));
        }
        return type == registerType ? registers.slice(address, count) : Optional.empty();
    }

    /** Returns false if the register cannot be written. */
    public boolean write(int address, int word) {
        return false;
    }

    /** Returns false if it has no such coil. */
    public boolean writeCoil(int address, boolean on) {
        return false;
    }

    /** A unit id that it answers to besides its own. */
    OptionalInt secondUnit() {
        return OptionalInt.empty();
    }

    public boolean isSilent() {
        return silent;
    }

    public final void setSilent(boolean present) {
        silent = present;
    }

    /** A frozen device goes on answering, with the same figures. */
    public final void setFrozen(boolean present) {
        updateRegisters();
        frozen = present;
    }

    /** It reports its power, and a battery its charge, as this many times the truth. */
    public final void setErrorFactor(double factor) {
        errorFactor = factor;
    }

    public final void resetCounter() {
        counterZeroKwh = trueEnergyKwh.getAsDouble();
        counterWasReset = true;
    }

    public final boolean wasCounterReset() {
        return counterWasReset;
    }

    /** The true energy at the last read of a meter's counter. Resets do not affect it. */
    public final double lastReadKwh() {
        return lastReadKwh;
    }

    /** The true energy at the first read of a meter's counter. */
    public final OptionalDouble firstReadKwh() {
        return firstReadKwh;
    }

    /** Lets its timers run. They keep the network's time, as the agents that feed them do. */
    void tick(NetworkTime now) {
        upToDate = false;
    }

    /** Writes the plant's present figures into the registers. */
    abstract void updateRegisters();

    /** How far a difference of two readings of its counter can be from the truth: one count, and some rounding. */
    public double counterToleranceWh() {
        return 1.5;
    }

    boolean hasCounterIn(int address, int count) {
        return false;
    }

    final double counterKwh() {
        shownKwh = trueEnergyKwh.getAsDouble();
        return shownKwh - counterZeroKwh;
    }

    final double reported(double actual) {
        return errorFactor * actual;
    }

    final double reportedSoc(SimulatedBattery battery) {
        return Math.max(0, Math.min(1, reported(battery.soc())));
    }
}
