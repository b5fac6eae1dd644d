package org.jonaki.agent.device;

import java.time.Duration;
import org.jonaki.agent.profile.RegisterTable;

/** A Modbus line. Addresses are zero-based, as on the wire, and words run from 0 to 65535. Used by one thread only. */
public interface RegisterBus extends AutoCloseable {
    /** One device on the line, with the time that it needs to answer and the silence that it needs beforehand. */
    record Unit(int id, Duration timeout, Duration pause) {}

    int[] read(Unit unit, RegisterTable table, int address, int count) throws DeviceException;

    /** Registers go by function 16, even one alone, as genset controllers know no other. A coil goes by function 5. */
    void write(Unit unit, RegisterTable table, int address, int... words) throws DeviceException;

    @Override
    default void close() {}
}
