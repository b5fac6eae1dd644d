package org.jonaki.simulator.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A device's registers at one instant. Long values have their high word first. */
final class Image {
    static final Image EMPTY = new Image(0, 0, 0);

    private final int first;
    private final int[] words;

    Image(int first, int count, int filler) {
        this.first = first;
        this.words = new int[count];
        Arrays.fill(words, filler);
    }

    Image put16(int address, double value) {
        words[address - first] = (int) Math.round(value) & 0xFFFF;
        return this;
    }

    Image put32(int address, double value) {
        long whole = Math.round(value);
        return put16(address, (double) (whole >> 16)).put16(address + 1, (double) (whole & 0xFFFF));
    }

    Image putFloat(int address, double value) {
        return put32(address, Float.floatToIntBits((float) value));
    }

    Image putText(int address, int count, String text) {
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
