package org.jonaki.agent.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.net.AbstractSerialConnection;
import com.ghgande.j2mod.modbus.net.SerialConnection;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jonaki.agent.config.BusAddress;

/** A serial port. j2mod clears what is waiting on it before each request. */
final class SerialModbusChannel implements ModbusBus.Channel {
    /** An adapter that is pulled and put back can leave a port that is open but receives nothing. */
    private static final int MAX_FAILURES = 8;

    private final SerialConnection connection;
    private int failures;

    private SerialModbusChannel(SerialConnection connection) {
        this.connection = connection;
    }

    static ModbusBus.Channel open(BusAddress.Serial address) throws IOException {
        // jSerialComm would try the same name under /dev, and so might open another port.
        Path port = Path.of(address.port());
        if (address.port().contains("/") && !Files.isWritable(port)) {
            throw new IOException(
                    Files.exists(port)
                            ? "no permission. Add this user to the dialout group"
                            : "there is no such port. Is the adapter plugged in?");
        }
        var line = new SerialParameters();
        line.setPortName(address.port());
        line.setBaudRate(address.baud());
        line.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        line.setParity(
                switch (address.framing().charAt(1)) {
                    case 'E' -> AbstractSerialConnection.EVEN_PARITY;
                    case 'O' -> AbstractSerialConnection.ODD_PARITY;
                    default -> AbstractSerialConnection.NO_PARITY;
                });
        boolean twoStopBits = address.framing().endsWith("2");
        line.setStopbits(twoStopBits ? AbstractSerialConnection.TWO_STOP_BITS : AbstractSerialConnection.ONE_STOP_BIT);
        var connection = new OpenOnceConnection(line);
        try {
            connection.open();
            return new SerialModbusChannel(connection);
        } catch (IOException | RuntimeException | LinkageError e) {
            connection.close();
            throw new IOException("it is no serial port, or another program has it", e);
        }
    }

    @Override
    public ModbusResponse exchange(ModbusRequest request, Duration timeout) throws ModbusIOException {
        if (connection.getTimeout() != timeout.toMillis()) {
            connection.setTimeout((int) timeout.toMillis());
        }
        failures++;
        connection.getModbusTransport().writeRequest(request);
        ModbusResponse response = connection.getModbusTransport().readResponse();
        failures = 0;
        return response;
    }

    @Override
    public boolean isOpen() {
        return connection.isOpen();
    }

    @Override
    public boolean isUsableAfterFailure() {
        return failures < MAX_FAILURES && connection.isOpen() && connection.bytesAvailable() >= 0;
    }

    @Override
    public void close() {
        connection.close();
    }

    /**
     * j2mod closes a port whose adapter is pulled, and at the next request opens it again by the device name that a link
     * once led to, such as /dev/ttyUSB0. By then another adapter may have that name, so only {@link ModbusBus} may reopen.
     */
    private static final class OpenOnceConnection extends SerialConnection {
        private boolean opened;

        OpenOnceConnection(SerialParameters parameters) {
            super(parameters);
        }

        @Override
        public synchronized void open() throws IOException {
            if (opened) {
                throw new IOException("the adapter was pulled");
            }
            opened = true;
            super.open();
        }
    }
}
