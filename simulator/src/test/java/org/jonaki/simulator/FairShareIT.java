package org.jonaki.simulator;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.jonaki.simulator.kit.Village;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Six like houses on a genset that is too small for all their fans. */
class FairShareIT {
    private static final String SITE = """
            format: 1
            name: Test
            timezone: UTC
            categories: [{id: lighting, share: 0.3}, {id: fans, share: 0.7}]
            control: {rotation: 10min}
            dispatch: {strategy: load-following}
            sources: [{id: diesel, kind: genset, rated_kw: %s}]
            feeders: [{id: lane, length_m: 10, breaker_a: %s}]
            cpus:
              - {id: plant, sources: [diesel]}
              - {id: shop, categories: [lighting, fans]}
              - {id: house, count: 6, feeder: lane, categories: [lighting, fans]}
            """;

    @TempDir
    private Path folder;

    @Test
    void theyTakeTurnsWithNoChatterThoughTheControllerRestarts() throws IOException {
        Village village = start(14, 63);
        IntStream.range(1, 12).forEach(n -> village.schedule("at: " + 15 * n + "min, do: controller-down, for: 5s"));
        int[] offMin = new int[6];
        int[] switchings = new int[6];
        boolean[] on = new boolean[6];
        double meanKw = 0;

        for (int minute = 0; minute < 240; minute++) {
            village.run(ofMinutes(1));
            assertThat(village.served("lighting")).isOne();
            meanKw += village.measure("load_kw") / 240;
            for (int n = 0; n < 6; n++) {
                switchings[n] += on[n] == village.isServed("house-" + (n + 1), "fans") ? 0 : 1;
                on[n] = village.isServed("house-" + (n + 1), "fans");
                offMin[n] += on[n] ? 0 : 1;
            }
        }

        // What is spare is less than the cold start of one house's fans, which draw 2 kW on average.
        assertThat(meanKw).isBetween(14 - 1.5 * 2, 14.0);
        assertThat(village.measure("blackouts")).isZero();
        IntSummaryStatistics off = IntStream.of(offMin).summaryStatistics();
        assertThat(off.getMin()).isGreaterThan(60);
        assertThat(off.getMax() - off.getMin()).isLessThanOrEqualTo(25);
        assertThat(IntStream.of(switchings).max().orElseThrow()).isLessThanOrEqualTo(24);
    }

    @Test
    void othersMakeUpForHousesThatDoNotObey() throws IOException {
        Village village = start(26, 63);
        village.schedule("at: 0, do: stuck-relays, target: house-1")
                .schedule("at: 0, do: agent-down, target: house-2")
                .run(ofMinutes(2));

        village.schedule("at: 0, do: load, amount: 1.4").run(ofSeconds(15));

        assertThat(village.measure("genset_kw")).isBetween(20.0, 26.3);
        assertThat(village.measure("blackouts")).isZero();
        assertThat(village.served("lighting")).isOne();
    }

    @Test
    void anOverloadedFeederIsRelievedBehindItAloneAndARestartChangesNothing() throws IOException {
        Village village = start(40, 20);
        assertThat(village.measure("loading.lane")).isBetween(0.7, 1.01);
        double served = village.served("fans");

        village.schedule("at: 0, do: controller-down, for: 5s");
        for (int second = 0; second < 60; second++) {
            assertThat(village.run(ofSeconds(1)).served("fans"))
                    .isEqualTo(served)
                    .isLessThan(1);
        }
        assertThat(village.isServed("shop", "fans")).isTrue();
    }

    private Village start(int gensetKw, int breakerA) throws IOException {
        Path file = Files.writeString(folder.resolve("site.yaml"), SITE.formatted(gensetKw, breakerA));
        return Village.from(file.toString())
                .withSteady(20, 0)
                .withStep(ofSeconds(1))
                .start()
                .run(ofMinutes(8));
    }
}
