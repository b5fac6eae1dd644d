package org.jonaki.agent.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.io.ModbusRTUTCPTransport;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransport;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.HostPort;

/** A TCP connection. It uses j2mod's transport alone, whose masters share one transaction counter among all threads. */
final class TcpModbusChannel implements ModbusBus.Channel {
    private static final int CONNECT_MS = 2_000;

    private final RecordingSocket socket;
    private final ModbusTCPTransport transport;
    private final boolean rtu;
    private int transaction;

    private TcpModbusChannel(RecordingSocket socket, boolean rtu) {
        this.socket = socket;
        this.rtu = rtu;
        this.transport = rtu ? new ModbusRTUTCPTransport(socket) : new ModbusTCPTransport(socket);
    }

    static ModbusBus.Channel open(BusAddress.Tcp address) throws IOException {
        var socket = new RecordingSocket();
        try {
            HostPort endpoint = address.endpoint();
            socket.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), CONNECT_MS);
            socket.setTcpNoDelay(true);
            return new TcpModbusChannel(socket, address.rtu());
        } catch (IOException e) {
            socket.close();
            throw e instanceof UnknownHostException ? new IOException("no host has that name", e) : e;
        }
    }

    @Override
    public ModbusResponse exchange(ModbusRequest request, Duration timeout) throws ModbusIOException {
        transaction = (transaction + 1) & 0x7FFF;
        request.setTransactionID(transaction);
        transport.setTimeout((int) timeout.toMillis());
        socket.received.reset();
        transport.writeRequest(request);
        ModbusResponse response = transport.readResponse();
        if (rtu ? !hasValidCrc(socket.received.toByteArray()) : response.getTransactionID() != transaction) {
            throw new ModbusIOException("damaged, or the answer to another request");
        }
        return response;
    }

    @Override
    public boolean isOpen() {
        return !socket.isClosed();
    }

    /** Disconnecting is the one sure way to be rid of a late answer. */
    @Override
    public boolean isUsableAfterFailure() {
        return false;
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** j2mod does not check an RTU frame that came over TCP, though a gateway passes the line's noise on. */
    private static boolean hasValidCrc(byte[] frame) {
        return Arrays.equals(ModbusUtil.calculateCRC(frame, 0, frame.length), new int[] {0, 0});
    }

    private static final class RecordingSocket extends Socket {
        final ByteArrayOutputStream received = new ByteArrayOutputStream();

        @Override
        public InputStream getInputStream() throws IOException {
            return new FilterInputStream(super.getInputStream()) {
                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    int count = super.read(bytes, offset, length);
                    received.write(bytes, offset, Math.max(0, count));
                    return count;
                }
            };
        }
    }
}
