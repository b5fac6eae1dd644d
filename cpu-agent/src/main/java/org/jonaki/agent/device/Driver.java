package org.jonaki.agent.device;

/** Speaks to one device. Used by one thread only. */
public interface Driver {
    Sample read(Registers registers) throws DeviceException;

    /** Caps the output. The cap lapses unless it is repeated within a minute, where the device has such a timer. */
    default void limit(Registers registers, long limitW) throws DeviceException {}

    default void liftLimit(Registers registers) throws DeviceException {}

    default void run(Registers registers, boolean run) throws DeviceException {}
}
