package org.jonaki.simulator.device;

import com.ghgande.j2mod.modbus.procimg.DigitalOut;
import com.ghgande.j2mod.modbus.procimg.IllegalAddressException;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.nio.ByteBuffer;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jonaki.simulator.device.Emulator.RegisterType;
import org.jonaki.simulator.plant.SimulatedPlant;

/** Adapts an emulator to j2mod. Each read is of one instant, so the halves of a float always belong together. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // it holds the plant's monitor instead
final class EmulatedUnit extends SimpleProcessImage {
    private final Emulator emulator;
    private final SimulatedPlant plant;

    EmulatedUnit(Emulator emulator, SimulatedPlant plant) {
        this.emulator = emulator;
        this.plant = plant;
    }

    @Override
    public InputRegister[] getInputRegisterRange(int address, int count) {
        return IntStream.of(read(RegisterType.INPUT, address, count))
                .mapToObj(SimpleInputRegister::new)
                .toArray(InputRegister[]::new);
    }

    @Override
    public Register[] getRegisterRange(int address, int count) {
        int[] words = read(RegisterType.HOLDING, address, count);
        return IntStream.range(0, count)
                .mapToObj(word -> new Holding(address + word, words[word]))
                .toArray(Register[]::new);
    }

    @Override
    public Register getRegister(int address) {
        return getRegisterRange(address, 1)[0];
    }

    /** Past the relays' coils are the device's own, which can only be written. */
    @Override
    public DigitalOut getDigitalOut(int address) {
        return address < getDigitalOutCount()
                ? super.getDigitalOut(address)
                : new DigitalOut() {
                    @Override
                    public boolean isSet() {
                        return false;
                    }

                    @Override
                    public void set(boolean on) {
                        write(() -> emulator.writeCoil(address, on));
                    }
                };
    }

    /** j2mod must give some answer, so a silent device refuses every request. */
    private int[] read(RegisterType table, int address, int count) {
        synchronized (plant) {
            return emulator.read(table, address, count)
                    .filter(words -> !emulator.isSilent())
                    .orElseThrow(IllegalAddressException::new);
        }
    }

    private void write(BooleanSupplier attempt) {
        synchronized (plant) {
            if (emulator.isSilent() || !attempt.getAsBoolean()) {
                throw new IllegalAddressException();
            }
        }
    }

    private final class Holding extends SimpleRegister {
        private final int address;

        Holding(int address, int word) {
            super((byte) (word >> 8), (byte) word);
            this.address = address;
        }

        @Override
        public void setValue(int value) {
            write(() -> emulator.write(address, value & 0xFFFF));
        }

        @Override
        public void setValue(short value) {
            setValue((int) value);
        }

        @Override
        public void setValue(byte[] bytes) {
            setValue(ByteBuffer.wrap(bytes).getShort());
        }
    }
}
