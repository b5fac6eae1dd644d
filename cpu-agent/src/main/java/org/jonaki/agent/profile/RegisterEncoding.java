package org.jonaki.agent.profile;

import java.util.Optional;

/** How a number is laid out in registers. */
public enum RegisterEncoding {
    UINT16(1),
    INT16(1),
    UINT32(2),
    INT32(2),
    UINT64(4),
    INT64(4),
    FLOAT32(2);

    private final int words;

    RegisterEncoding(int words) {
        this.words = words;
    }

    public int words() {
        return words;
    }

    /** The registers from {@code first} on, joined with the high word first. */
    public long bits(int[] registers, int first, boolean lowFirst) {
        long bits = 0;
        for (int word = 0; word < words; word++) {
            bits = (bits << 16) | registers[first + (lowFirst ? words - 1 - word : word)];
        }
        return bits;
    }

    public double number(long bits) {
        return switch (this) {
            case UINT16, UINT32, UINT64 -> unsigned(bits);
            case INT16 -> (short) bits;
            case INT32 -> (int) bits;
            case INT64 -> (double) bits;
            case FLOAT32 -> Decimals.widened(Float.intBitsToFloat((int) bits));
        };
    }

    /** Empty if the number does not fit. */
    public Optional<int[]> registers(double number, boolean lowFirst) {
        long bits = this == FLOAT32 ? Float.floatToIntBits((float) number) : Math.round(number);
        int[] registers = new int[words];
        for (int word = 0; word < words; word++) {
            registers[lowFirst ? word : words - 1 - word] = (int) (bits >>> (16 * word)) & 0xFFFF;
        }
        boolean fits = this == FLOAT32 || Math.abs(number(bits(registers, 0, lowFirst)) - number) <= 0.5;
        return fits && Double.isFinite(number) ? Optional.of(registers) : Optional.empty();
    }

    public static double unsigned(long bits) {
        return bits < 0 ? (double) bits + 0x1p64 : (double) bits;
    }
}
