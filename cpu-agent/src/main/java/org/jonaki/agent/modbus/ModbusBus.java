package org.jonaki.agent.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadCoilsResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.DeviceException.Kind;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.RegisterTable;
import org.jspecify.annotations.Nullable;

/** One Modbus line, opened when it is needed and again when it is lost. */
public final class ModbusBus implements RegisterBus {
    private static final int CHARACTER_BITS = 11;

    private final BusAddress address;

    /** Those that did not answer their last request, and may yet. */
    private final Set<Integer> unitsWithLateAnswer = new HashSet<>();

    private @Nullable Channel channel;
    private long lastNanos = System.nanoTime();

    public ModbusBus(BusAddress address) {
        this.address = address;
    }

    @Override
    public int[] read(Unit unit, RegisterTable table, int first, int count) throws DeviceException {
        ModbusRequest request = switch (table) {
            case INPUT -> new ReadInputRegistersRequest(first, count);
            case HOLDING -> new ReadMultipleRegistersRequest(first, count);
            case COIL -> new ReadCoilsRequest(first, count);
        };
        ModbusResponse response = send(unit, first, count, request);
        if (response instanceof ReadCoilsResponse coils && coils.getBitCount() >= count) {
            return IntStream.range(0, count)
                    .map(coil -> coils.getCoilStatus(coil) ? 1 : 0)
                    .toArray();
        }
        InputRegister[] registers = {};
        if (response instanceof ReadInputRegistersResponse input) {
            registers = input.getRegisters();
        } else if (response instanceof ReadMultipleRegistersResponse holding) {
            registers = holding.getRegisters();
        }
        if (registers.length != count) {
            throw noAnswer(unit, "it gave " + registers.length + " registers when asked for " + count);
        }
        return Stream.of(registers).mapToInt(InputRegister::toUnsignedShort).toArray();
    }

    @Override
    public void write(Unit unit, RegisterTable table, int first, int... words) throws DeviceException {
        Register[] registers = IntStream.of(words).mapToObj(SimpleRegister::new).toArray(Register[]::new);
        ModbusRequest request = table == RegisterTable.COIL
                ? new WriteCoilRequest(first, words[0] != 0)
                : new WriteMultipleRegistersRequest(first, registers);
        send(unit, first, words.length, request);
    }

    @Override
    public void close() {
        if (channel != null) {
            channel.close();
            channel = null;
        }
    }

    private ModbusResponse send(Unit unit, int first, int count, ModbusRequest request) throws DeviceException {
        request.setUnitID(unit.id());
        if (isRtu() && unitsWithLateAnswer.contains(unit.id())) {
            // RTU frames have no numbers, so this answer may be the late one. Wait for the line to fall silent.
            exchange(unit, count, request);
            waitForSilence(timeout(unit, count));
            if (address instanceof BusAddress.Tcp) {
                close();
            }
        }
        ModbusResponse response = exchange(unit, count, request);
        unitsWithLateAnswer.remove(unit.id());
        if (response instanceof ExceptionResponse refusal) {
            int code = refusal.getExceptionCode();
            if (code <= Modbus.ILLEGAL_VALUE_EXCEPTION) {
                throw new DeviceException(
                        Kind.REFUSED, "it refused register " + first + " (Modbus exception " + code + ")");
            }
            throw new DeviceException(
                    Kind.NO_ANSWER, "it, or its gateway, gave Modbus exception " + code + ". Check the unit id");
        }
        return response;
    }

    private ModbusResponse exchange(Unit unit, int count, ModbusRequest request) throws DeviceException {
        Channel open = openChannel();
        Duration frameGap = isRtu() ? transmissionTime(4).plusMillis(2) : Duration.ZERO;
        waitForSilence(Collections.max(List.of(unit.pause(), frameGap)));
        try {
            ModbusResponse response = open.exchange(request, timeout(unit, count));
            boolean rightUnit = !isRtu() || (response.getUnitID() & 0xFF) == unit.id();
            if (!rightUnit || (response.getFunctionCode() & 0x7F) != request.getFunctionCode()) {
                throw noAnswer(unit, "the answer was to another request");
            }
            return response;
        } catch (ModbusIOException | RuntimeException e) {
            throw noAnswer(unit, "no valid answer within " + unit.timeout().toMillis() + " ms");
        } finally {
            lastNanos = System.nanoTime();
        }
    }

    private DeviceException noAnswer(Unit unit, String why) {
        unitsWithLateAnswer.add(unit.id());
        if (channel != null && !channel.isUsableAfterFailure()) {
            close();
        }
        return new DeviceException(Kind.NO_ANSWER, why);
    }

    private Channel openChannel() throws DeviceException {
        if (channel != null && !channel.isOpen()) {
            close();
        }
        try {
            if (channel == null) {
                channel = address instanceof BusAddress.Serial serial
                        ? SerialModbusChannel.open(serial)
                        : TcpModbusChannel.open((BusAddress.Tcp) address);
            }
            return channel;
        } catch (IOException | IllegalArgumentException e) {
            throw new DeviceException(Kind.NO_CONNECTION, "cannot connect: " + e.getMessage());
        }
    }

    private boolean isRtu() {
        return !(address instanceof BusAddress.Tcp tcp) || tcp.rtu();
    }

    /** A long answer takes most of a second at 2400 baud. Rounded, since changing a port's time-out is slow. */
    private Duration timeout(Unit unit, int registers) {
        return unit.timeout().plusMillis(transmissionTime(2 * registers).toMillis() / 100 * 100);
    }

    private Duration transmissionTime(int characters) {
        return address instanceof BusAddress.Serial serial
                ? Duration.ofMillis(1_000L * CHARACTER_BITS * characters / serial.baud())
                : Duration.ZERO;
    }

    private void waitForSilence(Duration time) {
        for (long end = lastNanos + time.toNanos(); end - System.nanoTime() > 0; ) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    /** An open port or connection that carries one request and its answer at a time. */
    interface Channel extends AutoCloseable {
        /** Throws if no whole, undamaged answer comes in time. */
        ModbusResponse exchange(ModbusRequest request, Duration timeout) throws ModbusIOException;

        /** False once it is known to be gone, as when an adapter is pulled. */
        boolean isOpen();

        /** Whether it is worth keeping open after a request has failed. */
        boolean isUsableAfterFailure();

        @Override
        void close();
    }
}
