package org.jonaki.agent.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void aMetersDecimalsComeBackAsItWroteThem() {
        new SplittableRandom(1).ints(5_000, -999_999, 999_999).forEach(digits -> {
            String text = digits + "e" + (Math.floorMod(digits, 9) - 6);

            assertThat(Decimals.widened(Float.parseFloat(text))).isEqualTo(Double.parseDouble(text));
        });
    }

    @Test
    void anyFloatKeepsItsValue() {
        new SplittableRandom(2).ints(5_000).forEach(bits -> {
            float value = Float.intBitsToFloat(bits);

            assertThat(Float.valueOf((float) Decimals.widened(value))).isEqualTo(Float.valueOf(value));
        });
    }
}
