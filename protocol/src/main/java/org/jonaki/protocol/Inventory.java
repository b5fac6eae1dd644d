package org.jonaki.protocol;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a CPU has found on its lines, and which settings it runs by.
 *
 * @param boot drawn at random each time the agent's process starts
 * @param devices empty until a scan has ended, and for a CPU that has not needed one
 * @param inForce empty while it waits for its first settings
 * @param refusal of the last settings that it was sent
 */
public record Inventory(
        Id microgrid, Id cpu, Id boot, List<Device> devices, Optional<InForce> inForce, Optional<Refusal> refusal)
        implements Message {
    public static final int MOST_DEVICES = 16;
    public static final int LONGEST_TEXT = 300;

    public Inventory {
        if (devices.size() > MOST_DEVICES) {
            throw new IllegalArgumentException("devices must list at most " + MOST_DEVICES);
        }
        devices = List.copyOf(devices);
    }

    /**
     * A device that answered a scan.
     *
     * @param kind meter, pv, battery or genset
     * @param reads its main figures, for people
     */
    public record Device(Id kind, Id profile, Line line, long unit, String reads) {}

    /** How a device is reached. */
    public sealed interface Line {
        /** For people. */
        default String describe() {
            return this instanceof Serial serial
                    ? serial.port() + ", " + serial.baud() + " " + serial.framing()
                    : ((Tcp) this).endpoint();
        }
    }

    /** Modbus TCP or, with {@code rtu}, RTU frames through a transparent gateway. */
    public record Tcp(String endpoint, boolean rtu) implements Line {}

    /** Modbus RTU. */
    public record Serial(String port, long baud, String framing) implements Line {}

    /**
     * The settings that the agent runs by, and the limits that its protection took from them.
     *
     * @param version 0 for a file on the CPU itself, which the controller cannot change
     */
    public record InForce(long version, Limits limits) {
        public boolean isLocal() {
            return version == 0;
        }
    }

    /** {@code limitW} is the most that the connection may draw. */
    public record Limits(double nominalV, double nominalHz, OptionalDouble limitW) {}

    public record Refusal(long version, String why) {}
}
