package org.jonaki.control;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.Map;
import org.jonaki.control.time.TimeScale;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Whole days of sun and load, two minutes at a step, with the battery's charge following its power. */
@Order(1)
class MultiDayDispatchIT {
    private static ControlTestBench village(String strategy, double noonKw) {
        var village = new ControlTestBench(Map.of("load-following", strategy), "diesel");
        village.timeScale = new TimeScale(120);
        village.restartController();
        village.weather = () -> village.sunKw = sunKw(noonKw, village.time);
        village.draw("heavy", 3);
        village.draw("fans", 2);
        village.draw("lighting", 3);
        return village;
    }

    private static double sunKw(double noonKw, Instant time) {
        return noonKw * Math.max(0, Math.sin(Math.PI * (time.getEpochSecond() % 86_400 / 3_600.0 - 6) / 12));
    }

    @Test
    void predictiveBurnsLessThanCycleChargingAndShedsNothing() {
        ControlTestBench predictive = village("predictive", 30).run(ofDays(6));
        ControlTestBench rules = village("cycle-charging", 30).run(ofDays(6));

        assertThat(predictive.engine("diesel").burntL).isPositive().isLessThan(0.96 * rules.engine("diesel").burntL);
        assertThat(predictive.everShed()).isEmpty();
    }

    @Test
    void withTheGensetDownItRationsSoThatLightsLastUntilSunrise() {
        ControlTestBench village = village("predictive", 30).run(ofDays(2).plusHours(17));

        // 76 kWh above the floor, for a night that would take 120 kWh, of which lights and clinic take 52.
        village.engine("diesel").state = SourceState.FAULT;
        village.run(ofHours(14));

        assertThat(village.everShed()).contains("heavy").doesNotContain("lighting");
        assertThat(village.soc).isGreaterThan(0.2);
    }

    @Test
    void learnsTheDemandThatItShed() {
        ControlTestBench village = village("load-following", 0);
        village.engine("diesel").state = SourceState.FAULT;

        village.runUntil(() -> village.shed().size() == 3);
        village.run(ofHours(2));

        assertThat(village.snapshot.loadKw()).hasValue(1);
        assertThat(village.history().quarters())
                .hasSizeGreaterThan(30)
                .allSatisfy(quarter -> assertThat(quarter.demandKw()).isCloseTo(9, withinPercentage(1)));
    }

    @Test
    void learnsTheSunThatItCurtailed() {
        ControlTestBench village = village("load-following", 48).run(ofDays(1).plusHours(13));

        assertThat(village.limitKw("array").orElseThrow()).isLessThan(12);
        assertThat(village.history().quarters())
                .allSatisfy(quarter -> assertThat(quarter.renewableKw())
                        .isCloseTo(sunKw(48, quarter.start().plusSeconds(450)), within(3.0)));
    }
}
