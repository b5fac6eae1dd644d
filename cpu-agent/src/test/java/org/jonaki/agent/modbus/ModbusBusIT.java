package org.jonaki.agent.modbus;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.RegisterTable;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Pymodbus;
import org.jonaki.testing.SerialCable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against peers that misbehave on purpose. Each register of theirs holds its own address. */
class ModbusBusIT {
    private static final RegisterBus.Unit UNIT = new RegisterBus.Unit(1, ofMillis(500), Duration.ZERO);

    private static final RegisterBus.Unit PATIENT_UNIT = new RegisterBus.Unit(1, ofSeconds(10), Duration.ZERO);

    @TempDir
    private Path folder;

    @Test
    void neverTakesALateAnswerOnASerialLineForTheNextOne() throws Exception {
        try (var cable = new SerialCable(folder);
                var far = new RandomAccessFile(cable.far().toFile(), "rw");
                var bus = new ModbusBus(new BusAddress.Serial(cable.near().toString(), 9_600, "8N1"))) {
            CompletableFuture<Void> peer = inTheBackground(() -> {
                byte[] first = new byte[8];
                byte[] next = new byte[8];
                far.readFully(first);
                far.readFully(next);
                far.write(rtuAnswer(first));
                far.write(rtuAnswer(next));
                far.readFully(next);
                far.write(rtuAnswer(next));
            });

            assertThatThrownBy(() -> bus.read(UNIT, RegisterTable.INPUT, 11, 1))
                    .hasMessageContaining("no valid answer");

            assertThat(bus.read(UNIT, RegisterTable.INPUT, 22, 1)).containsExactly(22);
            peer.get(10, TimeUnit.SECONDS);
        }
    }

    @Test
    void neverTakesALateAnswerThatAGatewayPassesToTheNextConnection() throws Exception {
        try (ServerSocket gateway = Loopback.occupy();
                var bus = new ModbusBus(tcp(gateway, true))) {
            CompletableFuture<Void> peer = inTheBackground(() -> {
                Socket first = gateway.accept();
                byte[] owed = first.getInputStream().readNBytes(8);
                for (int connection = 0; connection < 2; connection++) {
                    Socket socket = gateway.accept();
                    byte[] request = socket.getInputStream().readNBytes(8);
                    socket.getOutputStream().write(rtuAnswer(connection == 0 ? owed : request));
                }
            });

            assertThatThrownBy(() -> bus.read(UNIT, RegisterTable.INPUT, 11, 1))
                    .hasMessageContaining("no valid answer");

            assertThat(bus.read(UNIT, RegisterTable.INPUT, 22, 1)).containsExactly(22);
            peer.get(10, TimeUnit.SECONDS);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 22", "1, refused"})
    void takesATcpAnswerOnlyWithItsOwnTransactionNumber(int offBy, String expected) throws Exception {
        assertThat(answered(
                        false, 12, request -> new byte[] {
                            request[0], (byte) (request[1] + offBy), 0, 0, 0, 5, 1, 4, 2, request[8], request[9]
                        }))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"0, 22", "4, refused"})
    void takesAnRtuFrameOverTcpOnlyUndamaged(int flippedBits, String expected) throws Exception {
        assertThat(answered(true, 8, request -> {
                    byte[] answer = rtuAnswer(request);
                    answer[4] ^= (byte) flippedBits;
                    return answer;
                }))
                .isEqualTo(expected);
    }

    @Test
    void takesNoAnswerFromAnotherUnit() throws Exception {
        assertThat(answered(true, 8, request -> rtuAnswer(new byte[] {2, 4, 0, 22})))
                .isEqualTo("refused");
    }

    @Test
    void reopensAPortThatIsPulledAndPutBack() throws Exception {
        Map<Integer, Path> units = Map.of(1, Files.writeString(folder.resolve("unit.regs"), "ir 22 0016"));
        try (var cable = new SerialCable(folder);
                var bus = new ModbusBus(new BusAddress.Serial(cable.near().toString(), 9_600, "8N1"))) {
            try (var server = new Pymodbus(folder, "serial", cable.far(), units)) {
                await().ignoreExceptions().until(() -> bus.read(UNIT, RegisterTable.INPUT, 22, 1)[0] == 22);
                cable.pull();
            }
            await().untilAsserted(() -> assertThatThrownBy(() -> bus.read(UNIT, RegisterTable.INPUT, 22, 1))
                    .hasMessageContaining("Is the adapter plugged in?"));

            cable.putBack();

            try (var server = new Pymodbus(folder, "serial", cable.far(), units)) {
                await().ignoreExceptions().until(() -> bus.read(UNIT, RegisterTable.INPUT, 22, 1)[0] == 22);
            }
        }
    }

    @Test
    void neverReadsAnotherAdapterThatTookThePulledOnesDeviceName() {
        // Another process may take the name first, and then the trial begins again.
        await().atMost(ofSeconds(60)).until(this::readsNothingOnceAnotherCableHasTheName);
    }

    /** Returns false if no cable of this test got the name. */
    private boolean readsNothingOnceAnotherCableHasTheName() throws IOException, DeviceException {
        var others = new ArrayList<SerialCable>();
        try (var cable = new SerialCable(Files.createTempDirectory(folder, "own"));
                var bus = new ModbusBus(new BusAddress.Serial(cable.near().toString(), 9_600, "8N1"))) {
            Path device = cable.near().toRealPath();
            answerOnce(cable.far());
            assertThat(bus.read(PATIENT_UNIT, RegisterTable.INPUT, 22, 1)).containsExactly(22);
            cable.pull();

            // A new terminal gets the lowest free number, and the old one is free once the port has closed.
            while (!Files.exists(device) && others.size() < 8) {
                others.add(new SerialCable(Files.createTempDirectory(folder, "other")));
            }
            for (SerialCable other : others) {
                boolean atNear = other.near().toRealPath().equals(device);
                if (atNear || other.far().toRealPath().equals(device)) {
                    answerOnce(atNear ? other.far() : other.near());
                    assertThatThrownBy(() -> bus.read(PATIENT_UNIT, RegisterTable.INPUT, 22, 1))
                            .hasMessageContaining("Is the adapter plugged in?");
                    return true;
                }
            }
            return false;
        } finally {
            others.forEach(SerialCable::close);
        }
    }

    /** The terminal is opened at once, while its name is sure to be this test's. */
    private static void answerOnce(Path terminal) throws IOException {
        var device = new RandomAccessFile(terminal.toFile(), "rw");
        inTheBackground(() -> {
            try (device) {
                byte[] request = new byte[8];
                device.readFully(request);
                device.write(rtuAnswer(request));
            }
        });
    }

    private static String answered(boolean rtu, int requestBytes, UnaryOperator<byte[]> answer) throws IOException {
        try (ServerSocket server = Loopback.occupy();
                var bus = new ModbusBus(tcp(server, rtu))) {
            inTheBackground(() -> {
                Socket socket = server.accept();
                socket.getOutputStream()
                        .write(answer.apply(socket.getInputStream().readNBytes(requestBytes)));
            });
            return "" + bus.read(PATIENT_UNIT, RegisterTable.INPUT, 22, 1)[0];
        } catch (DeviceException e) {
            return "refused";
        }
    }

    private static byte[] rtuAnswer(byte[] request) {
        byte[] frame = {request[0], 4, 2, request[2], request[3], 0, 0};
        int crc = 0xFFFF;
        for (int i = 0; i < 5; i++) {
            crc ^= frame[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) * 0xA001);
            }
        }
        frame[5] = (byte) crc;
        frame[6] = (byte) (crc >>> 8);
        return frame;
    }

    private static BusAddress tcp(ServerSocket server, boolean rtu) {
        return new BusAddress.Tcp(new HostPort("127.0.0.1", server.getLocalPort()), rtu);
    }

    private interface Peer {
        void act() throws IOException;
    }

    private static CompletableFuture<Void> inTheBackground(Peer peer) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        peer.act();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                work -> new Thread(work).start());
    }
}
