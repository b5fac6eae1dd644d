package org.jonaki.planner.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherFile;
import org.jonaki.model.weather.WeatherVariable;
import org.jonaki.planner.TestStudies;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solar yields and studies on whole years of downloaded weather. */
class MeasuredWeatherIT {

    private static YamlSection keys(String yaml) {
        return YamlSection.parse(new TextFile("keys.yaml", yaml));
    }

    private static Weather shared(String name) {
        return WeatherFile.read(Needs.shared("data/weather/" + name));
    }

    private static double sum(double[] hours) {
        return Arrays.stream(hours).sum();
    }

    @Test
    void panelsGetWhatPvWattsFindsOnItsOwnWeather() {
        Weather denver = shared("pvwatts_8760_rackmount.csv");
        var panels = new PvYieldModel(keys("azimuth_deg: 180"), denver);
        double[] ours = panels.inPlaneWM2(20);
        double[] theirs = denver.typicalYear(WeatherVariable.IN_PLANE);

        assertThat(sum(ours) / 1000).isCloseTo(1930.894, withinPercentage(3));
        assertThat(sum(panels.kwPerKwp(20))).isCloseTo(1505.918, withinPercentage(3));
        // A clock that is half an hour out would hardly change the sum, but makes this four times as large.
        assertThat(IntStream.range(0, ours.length)
                                .mapToDouble(hour -> Math.abs(ours[hour] - theirs[hour]))
                                .sum()
                        / sum(theirs))
                .isLessThan(0.03);
    }

    /** Each file has the level irradiance too, which the beam and the diffuse light add up to only if the sun is placed rightly. */
    @ParameterizedTest
    @ValueSource(strings = {"723170TYA.CSV", "tmy_45.000_8.000_2005_2023.csv", "tmy_45.000_8.000_2005_2023.epw"})
    void eachFormatsClockPutsTheSunWhereItWas(String file) {
        Weather weather = shared(file);
        double[] level = new PvYieldModel(keys("albedo: 0"), weather).inPlaneWM2(0);
        double[] stated = weather.typicalYear(WeatherVariable.GHI);

        assertThat(IntStream.range(0, level.length)
                                .mapToDouble(hour -> Math.abs(level[hour] - stated[hour]))
                                .sum()
                        / sum(stated))
                .isLessThan(0.015);
    }

    @Test
    void theLevelIrradianceAloneGivesNearlyWhatItsPartsDo() {
        Weather whole = shared("723170TYA.CSV");
        var levelOnly = new Weather(
                "",
                "",
                whole.location(),
                whole.clock(),
                whole.hours(),
                Map.of(WeatherVariable.GHI, whole.typicalYear(WeatherVariable.GHI)),
                10,
                OptionalDouble.empty());

        assertThat(sum(new PvYieldModel(keys("albedo: 0.2"), levelOnly).inPlaneWM2(36)))
                .isCloseTo(sum(new PvYieldModel(keys("albedo: 0.2"), whole).inPlaneWM2(36)), withinPercentage(2));
    }

    @Test
    void aSolarStudyOnWeatherWithNoSunSaysWhatToDownload() {
        Path dhaka = Needs.shared("data/weather/nasa-power-dhaka-2015-2024.csv");

        assertThatThrownBy(() -> TestStudies.read(TestStudies.example("multan"), "weather=" + dhaka))
                .hasMessageContaining(
                        "multan.yaml:", "nasa-power-dhaka-2015-2024.csv has no irradiance", "ALLSKY_SFC_SW_DWN");
        assertThat(TestStudies.answer("arran", "weather={file: " + dhaka + ", year: 2019}")
                        .get("renewable_share")
                        .asDouble())
                .isLessThan(0.2);
    }

    @Test
    void theBestTiltFromWeatherIsSteeperForAWinterDemand() {
        String weather = "weather=" + Needs.shared("data/weather/723170TYA.CSV");
        ToDoubleFunction<String> tilt = demand -> TestStudies.answer(
                        "khan-tilt",
                        weather,
                        "yields=~",
                        "yields_of_kwp=~",
                        "sensitivity=~",
                        "trials=1",
                        "demand_kwh=" + demand)
                .get("tilt_deg")
                .asDouble();

        assertThat(tilt.applyAsDouble("[9e3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 9e3]"))
                .isBetween(53.0, 60.0);
        assertThat(tilt.applyAsDouble("[0, 0, 0, 0, 0, 9e3, 0, 0, 0, 0, 0, 0]")).isBetween(0.0, 12.0);
    }
}
