package org.jonaki.optimizer.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.site;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.TestSites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DesignBacktestsTest {
    private static final Instant MONDAY = Instant.parse("2025-03-24T00:00:00Z");

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 150);
    }

    /** The week has a change of the clocks, and the plants have timetables, tariffs and outages. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theFastYearIsWhatTheControllersOwnDecisionsComeTo(int seed) {
        var random = new SplittableRandom(seed);
        Site site = randomSite(random);
        var series = new Series(
                MONDAY,
                Duration.ofHours(1),
                random.doubles(200, 0, 45).toArray(),
                random.doubles(200, -1, 1).map(sun -> Math.max(0, sun)).toArray());
        var fastSteps = new ArrayList<StepFlows>();
        var slowSteps = new ArrayList<StepFlows>();

        PlantUsage fast = new DesignBacktests(site, series).run(site, Optional.empty(), fastSteps::add);
        BacktestResult result = new Backtest(site, series)
                .run(site.dispatch().strategy(), step -> slowSteps.add(StepFlows.of(site, series, step)), done -> {});

        assertThat(DesignBacktests.isFast(site, series.step())).isTrue();
        assertThat(List.of(fast, fastSteps))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
                .ignoringFieldsOfTypes(Genset.class)
                .isEqualTo(List.of(result.usage(), slowSteps));
        assertThat(fast.gensets().stream()
                        .mapToDouble(PlantUsage.GensetUsage::fuelL)
                        .sum())
                .isCloseTo(result.fuelL(), within(1e-6));
    }

    @Test
    void eachRenewableFollowsItsOwnColumn() {
        Site site = TestSites.site(
                "{id: stream, kind: hydro, rated_kw: 100}",
                "{id: mast, kind: wind, rated_kw: 10}",
                TestSites.PV,
                TestSites.BATTERY,
                "dispatch: {strategy: load-following}");
        var series = new Series(
                MONDAY, Duration.ofHours(1), new double[] {1}, new double[] {0.5}, new double[] {0.3}, new double[] {
                    0.04
                });
        var steps = new ArrayList<StepFlows>();

        new DesignBacktests(site, series).run(site, Optional.empty(), steps::add);

        assertThat(DesignBacktests.isFast(site, series.step())).isTrue();
        assertThat(steps.get(0).renewableKw()).isCloseTo(40 * 0.5 + 10 * 0.3 + 100 * 0.04, within(1e-9));
    }

    private static Site randomSite(SplittableRandom random) {
        var parts = new ArrayList<>(List.of(PV, "timezone: Europe/Paris"));
        parts.add("dispatch: {strategy: %s, reserve: %s, cycle_charging_soc: %s}"
                .formatted(
                        random.nextBoolean() ? "load-following" : "cycle-charging",
                        random.nextInt(3) / 10.0,
                        random.nextDouble()));
        if (random.nextInt(5) > 0) {
            parts.add(
                    "{id: battery, kind: battery, capacity_kwh: %d, max_charge_kw: 25, max_discharge_kw: 30, initial_soc: %s}"
                            .formatted(random.nextInt(10, 200), random.nextDouble()));
        }
        List<String> hours = List.of(
                "", "", ", on_hours: [18:00-21:30]", ", off_hours: [23:00-05:00]", ", quiet_hours: [sun 00:00-24:00]");
        for (int i = random.nextInt(4); i > 0; i--) {
            parts.add("{id: g%d, kind: genset, rated_kw: %s, min_load: %s, start_cost: %s, fuel: {price: %d}%s}"
                    .formatted(
                            i,
                            random.nextDouble(8, 30),
                            random.nextInt(3) / 4.0,
                            random.nextDouble(),
                            random.nextInt(1, 3),
                            hours.get(random.nextInt(5))));
        }
        if (random.nextBoolean()) {
            parts.add(
                    "{id: line, kind: grid, max_import_kw: 12, max_export_kw: %d, import_price: 0.2, export_price: 0.2, outages: [mon-fri 17:00-20:00], tariff: [{hours: [07:00-11:00], import_price: 0.6, export_price: 0.3}]}"
                            .formatted(random.nextInt(2) * 9));
        }
        return site(parts.toArray(String[]::new));
    }

    @Test
    void aLongMinimumRunIsKeptByTheFullBacktest() {
        Site site = site(diesel("min_run: 3h")).withStrategy(Strategy.LOAD_FOLLOWING);
        var series = new Series(MONDAY, Duration.ofHours(1), new double[] {10, 0, 0, 0}, new double[4]);

        PlantUsage.GensetUsage diesel = new DesignBacktests(site, series)
                .run(site, Optional.empty(), null)
                .gensets()
                .get(0);

        assertThat(List.of(diesel.hours(), diesel.kwh(), diesel.starts())).containsExactly(3.0, 10.0 + 6 + 6, 1.0);
    }

    /** The model's own differential equations, in small steps, are the yardstick for its closed form. */
    @Test
    void aKineticBatteryGivesJustWhatEmptiesItsFirstTankAndRecoversAtRest() {
        Site site = site(BATTERY.replace("min_soc: 0.2", "min_soc: 0, initial_soc: 1"))
                .withStrategy(Strategy.LOAD_FOLLOWING);
        var series = new Series(MONDAY, Duration.ofHours(1), new double[] {50, 50, 0, 50}, new double[4]);
        var steps = new ArrayList<StepFlows>();

        new DesignBacktests(site, series).run(site, Optional.of(new KineticParameters(0.3, 0.5)), steps::add);

        double atHand = 30;
        double bound = 70;
        for (StepFlows step : steps) {
            for (int i = 0; i < 100_000; i++) {
                double seeping = 0.5 * (0.3 * bound - 0.7 * atHand);
                atHand += (seeping - step.batteryKw()) * 1e-5;
                bound -= seeping * 1e-5;
            }
            assertThat(atHand + bound).isCloseTo(step.storedKwh(), within(1e-3));
            if (step.loadKw() > 0) {
                assertThat(atHand).isCloseTo(0, within(1e-3));
            }
        }
        assertThat(steps.get(3).batteryKw()).isGreaterThan(steps.get(1).batteryKw());
    }

    @Test
    void aPlanStartsTheGensetWhenAKineticBatterySags() {
        Site site = site(BATTERY, diesel()).withStrategy(Strategy.PREDICTIVE);
        var series = new Series(MONDAY, Duration.ofHours(1), new double[] {14, 14, 14}, new double[3]);

        PlantUsage usage =
                new DesignBacktests(site, series).run(site, Optional.of(new KineticParameters(0.1, 0.1)), null);

        assertThat(usage.unservedKwh()).isZero();
        assertThat(usage.gensets().get(0).hours()).isEqualTo(3);
    }
}
