package org.jonaki.simulator.device;

import static java.util.Objects.requireNonNull;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.DigitalOut;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedPlant;

/**
 * A Modbus server for the devices of one or more CPUs, numbered on from unit 1. Each CPU's relays are coils of its
 * meter's unit, from address 0, for controllers that have no pins in the simulator.
 */
public final class ModbusServer implements AutoCloseable {
    /** The agent, and room for people's own tools. */
    private static final int CONNECTIONS = 4;

    private static final int ATTEMPTS = 5;
    private static final int MAX_UNITS = 247;

    private final ModbusSlave slave;

    private ModbusServer(ModbusSlave slave, EmulatedHardware hardware, List<Cpu> cpus) throws ModbusException {
        this.slave = slave;
        try {
            Map<Integer, EmulatedUnit> images = new HashMap<>();
            hardware.emulatorsByUnit(cpus)
                    .forEach((unit, device) -> images.put(unit, new EmulatedUnit(device, hardware.plant())));
            int meterUnit = 1;
            for (Cpu cpu : cpus) {
                EmulatedUnit meter = requireNonNull(images.get(meterUnit));
                cpu.categories()
                        .forEach(category -> meter.addDigitalOut(new RelayCoil(hardware.plant(), cpu.id(), category)));
                meterUnit += hardware.unitsAt(cpu.id()).size();
            }
            images.forEach(slave::addProcessImage);
            slave.open();
        } catch (ModbusException | BadInputException e) {
            close();
            throw e;
        }
    }

    /** j2mod cannot choose a port itself, and a free one may be gone a moment later, so port 0 takes a few tries. */
    public static ModbusServer overTcp(InetSocketAddress address, EmulatedHardware hardware, Cpu cpu) {
        for (int attempt = 1; ; attempt++) {
            try {
                ModbusSlave slave =
                        ModbusSlaveFactory.createTCPSlave(address.getAddress(), freePort(address), CONNECTIONS, false);
                return new ModbusServer(slave, hardware, List.of(cpu));
            } catch (IOException | ModbusException e) {
                if (attempt == ATTEMPTS || address.getPort() != 0) {
                    throw new BadInputException(
                            "cannot serve Modbus on %s, port %s: %s. Stop what is using the port, or choose another with --port."
                                    .formatted(
                                            address.getAddress().getHostAddress(), address.getPort(), e.getMessage()),
                            e);
                }
            }
        }
    }

    /** At 8 data bits, no parity and 1 stop bit. */
    public static ModbusServer overRtu(String serialPort, int baud, EmulatedHardware hardware, List<Cpu> cpus) {
        int units =
                cpus.stream().mapToInt(cpu -> hardware.unitsAt(cpu.id()).size()).sum();
        if (units > MAX_UNITS) {
            throw new BadInputException("one serial line has room for " + MAX_UNITS + " devices, not " + units
                    + ". Choose CPUs with --cpu.");
        }
        var line = new SerialParameters();
        line.setPortName(serialPort);
        line.setBaudRate(baud);
        line.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        try {
            return new ModbusServer(ModbusSlaveFactory.createSerialSlave(line), hardware, cpus);
        } catch (ModbusException | RuntimeException e) {
            throw new BadInputException(serialPort + ": cannot be opened as a serial port: " + e.getMessage(), e);
        }
    }

    public int port() {
        return slave.getPort();
    }

    @Override
    public void close() {
        ModbusSlaveFactory.close(slave);
    }

    private static int freePort(InetSocketAddress address) throws IOException {
        try (var probe = new ServerSocket(address.getPort(), 1, address.getAddress())) {
            return probe.getLocalPort();
        }
    }

    /** A load relay as a Modbus coil, which is set while its category is on. */
    private record RelayCoil(SimulatedPlant plant, Id cpu, Id category) implements DigitalOut {
        @Override
        public boolean isSet() {
            synchronized (plant) {
                return plant.premises(cpu).isCommandedOn(category);
            }
        }

        @Override
        public void set(boolean on) {
            synchronized (plant) {
                plant.premises(cpu).setRelay(category, on);
            }
        }
    }
}
