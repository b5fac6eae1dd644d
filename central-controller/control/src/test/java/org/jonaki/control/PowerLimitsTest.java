package org.jonaki.control;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.jonaki.model.site.Battery;
import org.junit.jupiter.api.Test;

class PowerLimitsTest {
    private final ControlTestBench village = new ControlTestBench("diesel");

    @Test
    void theSunRunsFreeWhileTheBatteryHasRoom() {
        village.sunKw = 45;

        village.run(ofSeconds(10));

        assertThat(village.limitKw("array")).isEmpty();
    }

    @Test
    void theSunIsHeldToTheLoadOnceTheBatteryIsFull() {
        village.sunKw = 45;
        village.soc = 1;

        village.run(ofSeconds(10));

        assertThat(village.limitKw("array")).hasValue(20);
    }

    @Test
    void theSunLeavesARunningGensetItsMinimumLoad() {
        village.soc = 0.2;
        village.runUntil(village.engine("diesel")::isRunning);

        village.sunKw = 45;
        village.soc = 1;
        village.run(ofSeconds(10));

        assertThat(village.limitKw("array").orElseThrow()).isBetween(10.0, 11.0);
    }

    @Test
    void aBatteryAtItsFloorIsAskedForNothingBesideAGenset() {
        village.soc = 0.2;

        village.runUntil(village.engine("diesel")::isRunning);
        village.run(ofSeconds(5));

        assertThat(village.limitKw("battery").orElseThrow()).isBetween(-10.0, 0.0);
    }

    @Test
    void aPowerFarPastTheRatingIsNoMeasurement() {
        village.draw("heavy", 5_000);

        village.run(ofSeconds(5));

        assertThat(village.snapshot.sources(Battery.class).get(0).kw()).isEmpty();
        assertThat(village.shed()).isEmpty();
    }
}
