package org.jonaki.planner.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.Series;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherVariable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResourceTest {
    private static final String DHAKA = "latitude: 23.8\nlongitude: 90.4\n";

    private static YamlSection keys(String yaml) {
        return YamlSection.parse(new TextFile("keys.yaml", yaml));
    }

    private static double sum(double[] hours) {
        return Arrays.stream(hours).sum();
    }

    @ParameterizedTest
    @CsvSource({"30, 0", "-30, 180"})
    void panelsFaceTheEquatorUnlessTold(int latitude, int away) {
        Weather weather = SyntheticWeather.of(keys("longitude: 0\nghi_kwh_m2_day: 4\nlatitude: " + latitude), 1);

        assertThat(sum(new PvYieldModel(keys("albedo: 0.2"), weather).kwPerKwp(30)))
                .isGreaterThan(1.4 * sum(new PvYieldModel(keys("azimuth_deg: " + away), weather).kwPerKwp(30)));
    }

    /** At 40 m a shear of a half doubles the speed. The standard atmosphere has 1.0065 kg/m³ at 2,000 m. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0", "4, 0, 0.5", "4, 2000, 0.4108", "10, 0, 1", "13, 0, 0"})
    void aTurbineFollowsItsCurveAtHubHeightInThinAir(double speed, double elevationM, double kwPerKw) {
        Weather still = SyntheticWeather.of(keys(DHAKA + "elevation_m: " + elevationM), 1);
        var speeds = new double[Weather.YEAR_H];
        Arrays.fill(speeds, speed);
        var steady = new Weather(
                "",
                "",
                still.location(),
                still.clock(),
                still.hours(),
                Map.of(WeatherVariable.WIND_M_S, speeds),
                10,
                OptionalDouble.empty());

        assertThat(new WindYieldModel(keys("{hub_height_m: 40, shear: 0.5, power_curve: [[4, 0], [12, 20], [25, 20]]}"))
                        .kwPerKw(steady)[0])
                .isCloseTo(kwPerKw, within(1e-4));
    }

    @Test
    void madeUpSunHasItsMonthlyMeansAndDullDaysAndDarkNights() {
        double[] sun = SyntheticWeather.of(keys(DHAKA + "ghi_kwh_m2_day: [4, 5, 5, 5, 5, 3, 3, 4, 4, 4, 4, 4]"), 1)
                .typicalYear(WeatherVariable.GHI);
        DoubleSummaryStatistics juneDays = IntStream.range(151, 181)
                .mapToDouble(day -> Arrays.stream(sun, 24 * day, 24 * day + 24).sum() / 1000)
                .summaryStatistics();

        assertThat(juneDays.getAverage()).isCloseTo(3, within(1e-9));
        assertThat(juneDays.getMin()).isLessThan(1.5);
        assertThat(juneDays.getMax()).isBetween(4.5, 9.0);
        assertThat(IntStream.range(0, 365).mapToDouble(day -> sun[24 * day + 3] + sun[24 * day + 20]))
                .containsOnly(0.0);
        assertThat(Arrays.stream(sun).max().orElseThrow()).isBetween(900.0, 1250.0);
    }

    /** With a shape of 2, the mean is 0.8862 of the scale, and 63.2 % of the hours are under the scale. */
    @Test
    void madeUpWindHasItsWeibullDistribution() {
        double[] wind = SyntheticWeather.of(keys(DHAKA + "weibull_c: 6"), 1).typicalYear(WeatherVariable.WIND_M_S);

        assertThat(sum(wind) / wind.length).isCloseTo(6 * 0.8862, within(1e-3));
        assertThat(Arrays.stream(wind).filter(speed -> speed < 6).count() / 8760.0)
                .isCloseTo(0.632, within(0.02));
    }

    @Test
    void madeUpLoadFollowsTheVillagesClockAndItsSeed() {
        String evening =
                "shapes: [{id: lamps, count: 10, months: [jul], daily_kw: [0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,0,0,0,0]}]";
        LongFunction<Series> load = seed -> SyntheticLoad.of(keys(evening), ZoneId.of("Europe/London"), seed)
                .toSeries();
        Series first = load.apply(1);

        assertThat(first.loadKwh()).isCloseTo(31 * 20, within(1e-6));
        assertThat(first.loadKw(first.rowAt(Instant.parse("2025-07-10T18:00:00Z"))))
                .isPositive();
        assertThat(load.apply(1).values(Column.LOAD)).isEqualTo(first.values(Column.LOAD));
        assertThat(load.apply(2).values(Column.LOAD)).isNotEqualTo(first.values(Column.LOAD));
    }
}
