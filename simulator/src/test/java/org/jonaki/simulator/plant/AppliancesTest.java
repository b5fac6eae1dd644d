package org.jonaki.simulator.plant;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.Hamlet;
import org.junit.jupiter.api.Test;

class AppliancesTest {
    private static final Id COLD = new Id("refrigerator");
    private static final Site SITE = Hamlet.site("""
            sources:
              - {id: array, kind: pv, rated_kw: 1}
              - {id: battery, kind: battery, capacity_kwh: 5000, max_charge_kw: 50, max_discharge_kw: 50}
            cpus: [{id: shop, categories: [refrigerator], sources: [array, battery]}]
            """);

    private final SimulatedPlant plant = new SimulatedPlant(SITE, Hamlet.steady(2, 1), Hamlet.EVENING, 1, 1);
    private final Premises shop = plant.premises(new Id("shop"));

    @Test
    void aMotorStartsWithSeveralTimesItsCurrent() {
        double runningKva = Math.hypot(shop.kw(), shop.kvar());
        switchOffFor(ofSeconds(1));

        double mostKva = samples(20, ofMillis(200), () -> Math.hypot(shop.kw(), shop.kvar()))
                .getMax();

        assertThat(mostKva / runningKva).isBetween(4.0, 6.0);
    }

    @Test
    void refrigeratorsThatHaveBeenOffForHoursDrawDoubleAndThenRecover() {
        switchOffFor(ofHours(3));

        plant.advance(ofSeconds(5));
        assertThat(shop.kw()).isCloseTo(4, withinPercentage(1));
        plant.advance(ofMinutes(10));
        assertThat(shop.kw()).isCloseTo(2 + 2 / Math.E, withinPercentage(1));
    }

    @Test
    void cyclingKeepsToTheSeriesOnAverage() {
        var hurried = new SimulatedPlant(SITE, Hamlet.steady(2, 1), Hamlet.EVENING, 60, 1);
        hurried.startApplianceCycling();

        DoubleSummaryStatistics kw = IntStream.range(0, 40_000)
                .mapToDouble(minute -> {
                    hurried.advance(ofMinutes(1));
                    return hurried.firstMicrogrid().demandKw();
                })
                .summaryStatistics();

        assertThat(kw.getMax() - kw.getMin()).isGreaterThan(1);
        assertThat(kw.getAverage()).isCloseTo(2, withinPercentage(4));
    }

    @Test
    void cloudsComeAndGo() {
        plant.startClouds();

        DoubleSummaryStatistics kw = samples(7_200, ofSeconds(1), Hamlet.array(plant)::kw);

        assertThat(kw.getMin()).isBetween(0.2, 0.7);
        assertThat(kw.getMax()).isCloseTo(1, within(1e-6));
    }

    private void switchOffFor(Duration time) {
        shop.setRelay(COLD, false);
        plant.advance(time);
        shop.setRelay(COLD, true);
    }

    private DoubleSummaryStatistics samples(int count, Duration every, DoubleSupplier figure) {
        var samples = new DoubleSummaryStatistics();
        for (int n = 0; n < count; n++) {
            plant.advance(every);
            samples.accept(figure.getAsDouble());
        }
        return samples;
    }
}
