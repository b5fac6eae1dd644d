package org.jonaki.agent.device;

/** A run of registers that were read together, addressed as the device's manual addresses them. High word first. */
final class Block {
    private final int first;
    private final int[] words;

    Block(int first, int[] words) {
        this.first = first;
        this.words = words.clone();
    }

    static Block input(Registers registers, int first, int last) throws DeviceException {
        return new Block(first, registers.readInput(first, last - first + 1));
    }

    static Block holding(Registers registers, int first, int last) throws DeviceException {
        return new Block(first, registers.readHolding(first, last - first + 1));
    }

    int uint16(int address) {
        return words[address - first];
    }

    int int16(int address) {
        return (short) uint16(address);
    }

    int int32(int address) {
        return (uint16(address) << 16) | uint16(address + 1);
    }

    long uint32(int address) {
        return Integer.toUnsignedLong(int32(address));
    }

    double float32(int address) {
        return Decimals.widened(Float.intBitsToFloat(int32(address)));
    }
}
