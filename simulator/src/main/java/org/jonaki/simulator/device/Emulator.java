package org.jonaki.simulator.device;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jonaki.protocol.time.Moment;

/** One piece of the plant as Modbus sees it, with what may be wrong with it. Callers hold the plant's monitor. */
public abstract sealed class Emulator
        permits MeterEmulator, SunSpecEmulator, SunnyIslandEmulator, VictronEmulator, GenCommEmulator, ComApEmulator {
    final Image image;
    private final Table table;
    private boolean current;
    private boolean silent;
    private boolean frozen;
    private double lie = 1;
    private double counterZeroKwh;
    private boolean reset;
    private double shownKwh;
    private double lastReadKwh;
    private OptionalDouble firstReadKwh = OptionalDouble.empty();

    /** Modbus keeps two tables of registers, and each of these devices uses one. */
    public enum Table {
        INPUT,
        HOLDING
    }

    Emulator(Table table, Image image) {
        this.table = table;
        this.image = image;
    }

    /** Empty if it has no such registers. */
    public final Optional<int[]> read(Table from, int address, int count) {
        if (!current && !frozen) {
            measure();
            current = true;
        }
        if (hasItsCounterIn(address, count)) {
            lastReadKwh = shownKwh;
            firstReadKwh = OptionalDouble.of(firstReadKwh.orElse(shownKwh));
        }
        return from == table ? image.slice(address, count) : Optional.empty();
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
        measure();
        frozen = present;
    }

    /** It reports its power, and a battery its charge, as this many times the truth. */
    public final void lieBy(double factor) {
        lie = factor;
    }

    public final void resetCounter() {
        counterZeroKwh = countedKwh();
        reset = true;
    }

    public final boolean wasReset() {
        return reset;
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
    void tick(Moment now) {
        current = false;
    }

    /** Writes the plant's present figures into the image. */
    abstract void measure();

    abstract double countedKwh();

    boolean hasItsCounterIn(int address, int count) {
        return false;
    }

    final double counterKwh() {
        shownKwh = countedKwh();
        return shownKwh - counterZeroKwh;
    }

    final double told(double truth) {
        return lie * truth;
    }
}
