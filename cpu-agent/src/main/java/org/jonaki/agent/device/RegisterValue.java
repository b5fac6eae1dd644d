package org.jonaki.agent.device;

import java.util.stream.IntStream;
import org.jonaki.agent.profile.RegisterEncoding;
import org.jonaki.agent.profile.RegisterPoint;

/** The last registers read for one address of a point. */
final class RegisterValue {
    final RegisterPoint point;
    final int address;

    /** Before any scale; NaN for no value. */
    double raw = Double.NaN;

    long bits;
    boolean refused;

    RegisterValue(RegisterPoint point, int address) {
        this.point = point;
        this.address = address;
    }

    int end() {
        return address + point.location().span();
    }

    void decode(int[] words, int firstAddress) {
        RegisterEncoding encoding = point.location().encoding();
        bits = encoding.bits(words, address - firstAddress, point.location().lowFirst());
        raw = point.noValue().holds(RegisterEncoding.unsigned(bits)) ? Double.NaN : encoding.number(bits);
        refused = false;
    }

    void markRefused() {
        raw = Double.NaN;
        refused = true;
    }

    /** What it would hold if its words came in the other order. */
    double withWordsSwapped() {
        RegisterEncoding encoding = point.location().encoding();
        int[] words = IntStream.range(0, encoding.words())
                .map(word -> (int) (bits >>> (16 * word)) & 0xFFFF)
                .toArray();
        return encoding.number(encoding.bits(words, 0, false));
    }
}
