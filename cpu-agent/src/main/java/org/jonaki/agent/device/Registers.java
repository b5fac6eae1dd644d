package org.jonaki.agent.device;

/** The registers of one Modbus unit. Addresses are zero-based, as on the wire, and words run from 0 to 65535. */
public interface Registers {
    /** Function 4. */
    int[] readInput(int address, int count) throws DeviceException;

    /** Function 3. */
    int[] readHolding(int address, int count) throws DeviceException;

    /** Function 16, even for one word: genset controllers know no other. */
    void write(int address, int... words) throws DeviceException;
}
