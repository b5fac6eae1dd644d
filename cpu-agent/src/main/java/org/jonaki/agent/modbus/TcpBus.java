package org.jonaki.agent.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Registers;
import org.jspecify.annotations.Nullable;

/** One Modbus TCP connection, opened when needed and shared by the units behind it. Used by one thread only. */
public final class TcpBus implements AutoCloseable {
    private static final int TIMEOUT_MS = 1_000;

    private final Endpoint endpoint;
    private @Nullable ModbusTCPMaster master;

    public TcpBus(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    public Registers unit(int unit) {
        return new Registers() {
            @Override
            public int[] readInput(int address, int count) throws DeviceException {
                return words(ask(address, line -> line.readInputRegisters(unit, address, count)), count);
            }

            @Override
            public int[] readHolding(int address, int count) throws DeviceException {
                return words(ask(address, line -> line.readMultipleRegisters(unit, address, count)), count);
            }

            @Override
            public void write(int address, int... words) throws DeviceException {
                Register[] registers =
                        IntStream.of(words).mapToObj(SimpleRegister::new).toArray(Register[]::new);
                ask(address, line -> line.writeMultipleRegisters(unit, address, registers));
            }
        };
    }

    @Override
    public void close() {
        if (master != null) {
            master.disconnect();
            master = null;
        }
    }

    private <T> T ask(int address, Request<T> request) throws DeviceException {
        ModbusTCPMaster line = connected();
        try {
            return request.send(line);
        } catch (ModbusSlaveException e) {
            throw DeviceException.refusal("it refused register " + address + " (Modbus exception " + e.getType()
                    + "). Check the unit id and the profile");
        } catch (ModbusException | RuntimeException e) {
            // Hang up, so that a late reply is never taken for the answer to the next request.
            close();
            throw DeviceException.failure("no valid answer within " + TIMEOUT_MS + " ms");
        }
    }

    private ModbusTCPMaster connected() throws DeviceException {
        if (master == null) {
            try {
                var opened = new ModbusTCPMaster(endpoint.host(), endpoint.port(), TIMEOUT_MS, false);
                opened.connect();
                // One try. This only takes effect after connecting, and 0 would mean five.
                opened.setRetries(1);
                master = opened;
            } catch (Exception e) {
                throw DeviceException.failure("cannot connect: " + e.getMessage());
            }
        }
        return master;
    }

    private static int[] words(InputRegister[] registers, int count) throws DeviceException {
        if (registers.length != count) {
            throw DeviceException.failure("it gave " + registers.length + " registers when asked for " + count);
        }
        return Stream.of(registers).mapToInt(InputRegister::toUnsignedShort).toArray();
    }

    private interface Request<T> {
        T send(ModbusTCPMaster line) throws ModbusException;
    }
}
