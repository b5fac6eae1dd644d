package org.jonaki.simulator.device;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.jonaki.simulator.plant.Plant;

/** A Modbus TCP server on a free loopback port, with devices behind it as units 1, 2, and so on. */
public final class Gateway implements AutoCloseable {
    /** The agent, and room for people's own tools. */
    private static final int CONNECTIONS = 4;

    private static final int ATTEMPTS = 5;

    private final ModbusSlave slave;
    private final int port;

    private Gateway(ModbusSlave slave, int port) {
        this.slave = slave;
        this.port = port;
    }

    /** j2mod cannot choose a port itself, and a free one may be gone a moment later, so this may take a few tries. */
    public static Gateway open(List<Emulator> units, Plant plant) {
        for (int attempt = 1; ; attempt++) {
            try {
                return openOn(freePort(), units, plant);
            } catch (IOException | ModbusException e) {
                if (attempt == ATTEMPTS) {
                    throw new IllegalStateException("cannot open a Modbus port on loopback", e);
                }
            }
        }
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        ModbusSlaveFactory.close(slave);
    }

    private static Gateway openOn(int port, List<Emulator> units, Plant plant) throws ModbusException {
        ModbusSlave slave =
                ModbusSlaveFactory.createTCPSlave(InetAddress.getLoopbackAddress(), port, CONNECTIONS, false);
        for (int unit = 1; unit <= units.size(); unit++) {
            slave.addProcessImage(unit, new EmulatedUnit(units.get(unit - 1), plant));
        }
        try {
            slave.open();
        } catch (ModbusException e) {
            ModbusSlaveFactory.close(slave);
            throw e;
        }
        return new Gateway(slave, port);
    }

    private static int freePort() throws IOException {
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }
}
