package org.jonaki.protocol.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.jonaki.protocol.time.Moment;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private final RateLimit limit = new RateLimit(3, Duration.ofSeconds(10));

    @Test
    void givesABurstAndThenOneTurnEachStep() {
        assertThat(IntStream.of(0, 0, 0, 0, 9, 10, 10, 20)
                        .mapToObj(second -> limit.admits("a", new Moment(1_000L * second))))
                .containsExactly(true, true, true, false, false, true, false, true);
    }

    @Test
    void oneSenderUsesUpNobodyElsesTurnsAndSavesUpNoMoreThanABurst() {
        assertThat(limit.admits("a", 3, Moment.ZERO)).isTrue();

        assertThat(limit.admits("b", 3, Moment.ZERO)).isTrue();
        assertThat(limit.admits("a", 4, Moment.ZERO.plus(Duration.ofDays(1)))).isFalse();
    }
}
