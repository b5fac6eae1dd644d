package org.jonaki.server.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.junit.jupiter.api.Test;

class HistoryPeriodTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final Duration QUARTER = Duration.ofMinutes(15);

    /** The genset burns 2 L an hour and 0.25 L a kWh, and so 0.35 L a kWh at its rating. */
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
format: 1
name: Test
timezone: UTC
sources:
  - {id: diesel, kind: genset, rated_kw: 20, fuel: {price: 1, idle_per_rated_kwh: 0.1, per_kwh: 0.25}}
  - {id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 50, max_discharge_kw: 50, charge_efficiency: 1, discharge_efficiency: 1, initial_soc: 1}
"""));

    private final NavigableMap<Instant, Map<String, Double>> quarters = new TreeMap<>();

    @Test
    void sumsOnlyWhatWasSeenAndOnlyAsMuchOfTheLastQuarterAsHasPassed() {
        Stream.of(0, 1, 5).forEach(quarter -> put(quarter, Map.of("load_kw", 12.0, "blackout", 0.0)));

        var period = new HistoryPeriod(quarters, START.plus(Duration.ofMinutes(80)));

        assertThat(period.integral(HistoryMetric.LOAD_KW)).isCloseTo(3 + 3 + 1, within(1e-9));
        assertThat(period.observedHours()).isCloseTo(35 / 60.0, within(1e-9));
    }

    @Test
    void aBlackoutThatSpansQuartersCountsOnce() {
        double[] dark = {0, 0.2, 1, 0.4, 0, 0.4};
        IntStream.range(0, dark.length).forEach(quarter -> put(quarter, Map.of("blackout", dark[quarter])));

        assertThat(days().blackouts()).isEqualTo(2);
        assertThat(days().integral(HistoryMetric.BLACKOUT)).isEqualTo(0.5);
    }

    @Test
    void aGensetThatRanAtHalfLoadAllDayDidWorseThanCycleCharging() {
        halfLoad(0, 96);

        FuelSaving saving = FuelSaving.over(days(), SITE).orElseThrow();

        assertThat(saving.burntL()).isEqualTo(24 * 4.5);
        assertThat(saving.cycleChargingL()).isBetween(240 * 0.35 - 0.01, 240 * 0.35 + 1);
        assertThat(saving.savedL()).isNegative();
    }

    @Test
    void fuelIsComparedOnlyOverHalfDaysWithNoGap() {
        halfLoad(0, 47);
        halfLoad(48, 95);
        assertThat(FuelSaving.over(days(), SITE)).isEmpty();

        halfLoad(100, 148);
        assertThat(FuelSaving.over(days(), SITE).orElseThrow().hours()).isEqualTo(12);
    }

    private void halfLoad(int from, int to) {
        IntStream.range(from, to)
                .forEach(quarter -> put(
                        quarter,
                        Map.of("genset_kw", 10.0, "fuel_l_per_h", 4.5, "battery_soc", 0.5, "pv_kw_per_kwp", 0.0)));
    }

    private void put(int quarter, Map<String, Double> means) {
        quarters.put(START.plus(QUARTER.multipliedBy(quarter)), means);
    }

    private HistoryPeriod days() {
        return new HistoryPeriod(quarters, START.plus(Duration.ofDays(2)));
    }
}
