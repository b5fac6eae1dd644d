package org.jonaki.protocol.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private final RateLimit limit = new RateLimit(3, Duration.ofSeconds(10));

    @Test
    void givesABurstAndThenOneTurnEachStep() {
        assertThat(IntStream.of(0, 0, 0, 0, 9, 10, 10, 20)
                        .mapToObj(second -> limit.tryAcquire("a", new NetworkTime(1_000L * second))))
                .containsExactly(true, true, true, false, false, true, false, true);
    }

    @Test
    void oneSenderUsesUpNobodyElsesTurnsAndSavesUpNoMoreThanABurst() {
        assertThat(limit.tryAcquire("a", 3, NetworkTime.ZERO)).isTrue();

        assertThat(limit.tryAcquire("b", 3, NetworkTime.ZERO)).isTrue();
        assertThat(limit.tryAcquire("a", 4, NetworkTime.ZERO.plus(Duration.ofDays(1))))
                .isFalse();
    }
}
