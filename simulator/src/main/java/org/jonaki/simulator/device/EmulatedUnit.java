package org.jonaki.simulator.device;

import com.ghgande.j2mod.modbus.procimg.DigitalOut;
import com.ghgande.j2mod.modbus.procimg.IllegalAddressException;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jonaki.simulator.plant.SimulatedPlant;

/** Shows an emulator to j2mod. Each read is of one instant, so the halves of a float always belong together. */
final class EmulatedUnit extends SimpleProcessImage {
    private final Emulator emulator;
    private final SimulatedPlant plant;

    EmulatedUnit(Emulator emulator, SimulatedPlant plant) {
        this.emulator = emulator;
        this.plant = plant;
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // it holds the plant's monitor instead
    public InputRegister[] getInputRegisterRange(int address, int count) {
        return IntStream.of(read(Emulator.RegisterType.INPUT, address, count))
                .mapToObj(SimpleInputRegister::new)
                .toArray(InputRegister[]::new);
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public Register[] getRegisterRange(int address, int count) {
        int[] words = read(Emulator.RegisterType.HOLDING, address, count);
        return IntStream.range(0, count)
                .mapToObj(word -> new Holding(address + word, words[word]))
                .toArray(Register[]::new);
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public Register getRegister(int address) {
        return getRegisterRange(address, 1)[0];
    }

    /** Past the relays' coils are the device's own, which can only be written. */
    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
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
                        synchronized (plant) {
                            if (emulator.isSilent() || !emulator.writeCoil(address, on)) {
                                throw new IllegalAddressException();
                            }
                        }
                    }
                };
    }

    /** j2mod must give some answer, so a silent device refuses every request. */
    private int[] read(Emulator.RegisterType table, int address, int count) {
        synchronized (plant) {
            return emulator.read(table, address, count)
                    .filter(words -> !emulator.isSilent())
                    .orElseThrow(IllegalAddressException::new);
        }
    }

    private final class Holding implements Register {
        private final int address;
        private final int word;

        Holding(int address, int word) {
            this.address = address;
            this.word = word;
        }

        @Override
        public void setValue(int value) {
            synchronized (plant) {
                if (emulator.isSilent() || !emulator.write(address, value & 0xFFFF)) {
                    throw new IllegalAddressException();
                }
            }
        }

        @Override
        public void setValue(short value) {
            setValue((int) value);
        }

        @Override
        public void setValue(byte[] bytes) {
            setValue(ByteBuffer.wrap(bytes).getShort());
        }

        @Override
        public int getValue() {
            return word;
        }

        @Override
        public int toUnsignedShort() {
            return word;
        }

        @Override
        public short toShort() {
            return (short) word;
        }

        @Override
        public byte[] toBytes() {
            return ByteBuffer.allocate(2).putShort(toShort()).array();
        }
    }
}
