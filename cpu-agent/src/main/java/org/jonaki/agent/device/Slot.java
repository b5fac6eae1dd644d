package org.jonaki.agent.device;

import java.util.stream.IntStream;
import org.jonaki.agent.profile.Encoding;
import org.jonaki.agent.profile.Point;

/** The last registers read for one address of a point. */
final class Slot {
    final Point point;
    final int address;

    /** Before any scale; NaN for no value. */
    double raw = Double.NaN;

    long bits;
    boolean refused;

    Slot(Point point, int address) {
        this.point = point;
        this.address = address;
    }

    int end() {
        return address + point.place().span();
    }

    void take(int[] words, int firstAddress) {
        Encoding encoding = point.place().encoding();
        bits = encoding.bits(words, address - firstAddress, point.place().lowFirst());
        raw = point.noValue().holds(Encoding.unsigned(bits)) ? Double.NaN : encoding.number(bits);
        refused = false;
    }

    void refuse() {
        raw = Double.NaN;
        refused = true;
    }

    /** What it would hold if its words came in the other order. */
    double swapped() {
        Encoding encoding = point.place().encoding();
        int[] words = IntStream.range(0, encoding.words())
                .map(word -> (int) (bits >>> (16 * word)) & 0xFFFF)
                .toArray();
        return encoding.number(encoding.bits(words, 0, false));
    }
}
