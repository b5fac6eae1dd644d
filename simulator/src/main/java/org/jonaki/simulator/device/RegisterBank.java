package org.jonaki.simulator.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A device's registers. Long values have their high word first, unless said otherwise. */
final class RegisterBank {

    private final int first;
    private final int[] words;

    RegisterBank(int first, int count, int filler) {
        this.first = first;
        this.words = new int[count];
        Arrays.fill(words, filler);
    }

    int get(int address) {
        return words[address - first];
    }

    RegisterBank put16(int address, double value) {
        words[address - first] = (int) Math.round(value) & 0xFFFF;
        return this;
    }

    RegisterBank put32(int address, double value) {
        return putBits(address, (int) Math.round(value));
    }

    RegisterBank put32LowFirst(int address, double value) {
        return putBits(address, Integer.rotateLeft((int) Math.round(value), 16));
    }

    RegisterBank putFloat(int address, double value) {
        return putBits(address, Float.floatToRawIntBits((float) value));
    }

    private RegisterBank putBits(int address, int bits) {
        words[address - first] = bits >>> 16;
        words[address - first + 1] = bits & 0xFFFF;
        return this;
    }

    RegisterBank putText(int address, int count, String text) {
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(text.getBytes(UTF_8), 2 * count));
        IntStream.range(address, address + count).forEach(word -> put16(word, bytes.getShort()));
        return this;
    }

    Optional<int[]> slice(int address, int count) {
        int from = address - first;
        return from < 0 || from + count > words.length
                ? Optional.empty()
                : Optional.of(Arrays.copyOfRange(words, from, from + count));
    }
}
