package org.jonaki.simulator.device;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jonaki.protocol.time.NetworkTime;

/** One piece of the plant as Modbus sees it, with what may be wrong with it. Callers hold the plant's monitor. */
public abstract sealed class Emulator
        permits MeterEmulator, SunSpecEmulator, SunnyIslandEmulator, VictronEmulator, GenCommEmulator, ComApEmulator {
    final RegisterBank registers;
    private final RegisterType registerType;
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

    Emulator(RegisterType registerType, RegisterBank registers) {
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
        counterZeroKwh = trueEnergyKwh();
        counterWasReset = true;
    }

    public final boolean wasCounterReset() {
        return counterWasReset;
    }

    /** All that a meter had counted when its counter was last read, resets aside. */
    public final double lastReadKwh() {
        return lastReadKwh;
    }

    /** The same when it was first read. */
    public final OptionalDouble firstReadKwh() {
        return firstReadKwh;
    }

    /** Lets its timers run. They keep the network's time, as the agents that feed them do. */
    void tick(NetworkTime now) {
        upToDate = false;
    }

    /** Writes the plant's present figures into the image. */
    abstract void updateRegisters();

    abstract double trueEnergyKwh();

    boolean hasCounterIn(int address, int count) {
        return false;
    }

    final double counterKwh() {
        shownKwh = trueEnergyKwh();
        return shownKwh - counterZeroKwh;
    }

    final double reported(double actual) {
        return errorFactor * actual;
    }
}
