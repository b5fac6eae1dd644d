package org.jonaki.systemtests;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.function.DoubleSupplier;

/** An SDM230 over Modbus TCP on loopback, which asks for its power and frequency at the moment of each answer. */
final class BenchMeter implements AutoCloseable {
    private static final int REQUEST_BYTES = 12;
    private static final int POWER = 0x0C;
    private static final int FREQUENCY = 0x46;

    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final DoubleSupplier watts;
    private final DoubleSupplier hertz;

    BenchMeter(DoubleSupplier watts, DoubleSupplier hertz) throws IOException {
        this.watts = watts;
        this.hertz = hertz;
        new Thread(this::serve).start();
    }

    int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                socket.setTcpNoDelay(true);
                for (byte[] request = socket.getInputStream().readNBytes(REQUEST_BYTES);
                        request.length == REQUEST_BYTES;
                        request = socket.getInputStream().readNBytes(REQUEST_BYTES)) {
                    socket.getOutputStream().write(answer(ByteBuffer.wrap(request)));
                }
            } catch (IOException hungUp) {
                // The next agent may come.
            }
        }
    }

    private byte[] answer(ByteBuffer request) {
        int first = request.getShort(8);
        int bytes = 2 * request.getShort(10);
        float power = (float) watts.getAsDouble();
        ByteBuffer registers = ByteBuffer.allocate(200)
                .putFloat(0, 229.63f)
                .putFloat(2 * 0x06, power / 225.04f)
                .putFloat(2 * POWER, power)
                .putFloat(2 * 0x18, power * 0.203f)
                .putFloat(2 * 0x1E, 0.98f)
                .putFloat(2 * FREQUENCY, first == FREQUENCY ? (float) hertz.getAsDouble() : 0)
                .putFloat(2 * 0x48, 1234.567f);
        return ByteBuffer.allocate(9 + bytes)
                .putInt(request.getInt(0))
                .putShort((short) (3 + bytes))
                .putShort(request.getShort(6))
                .put((byte) bytes)
                .put(registers.array(), 2 * first, bytes)
                .array();
    }
}
