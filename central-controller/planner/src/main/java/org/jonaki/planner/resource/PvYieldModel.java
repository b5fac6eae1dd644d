package org.jonaki.planner.resource;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherVariable;

/** A solar array in some weather, at any tilt. */
public final class PvYieldModel {
    /** The keys that describe one, beside its tilt. */
    public static final List<String> KEYS =
            List.of("azimuth_deg", "derating", "albedo", "temperature_coefficient", "noct_c");

    public static final Range TILT = Range.between(0, 90);

    private final Weather weather;
    private final List<Irradiance> irradiance;
    private final double azimuthRad;
    private final double derating;
    private final double albedo;
    private final double perKelvin;
    private final double warmingPerWM2;

    /** Refuses weather that says nothing of the sun. */
    public PvYieldModel(YamlSection keys, Weather weather) {
        if (!canUse(weather)) {
            throw keys.problem(
                    weather.file() + " has no irradiance, so solar output cannot be worked out. Download it again with "
                            + (weather.format().equals("NASA POWER")
                                    ? "the parameter ALLSKY_SFC_SW_DWN."
                                    : "global horizontal irradiance (GHI)."));
        }
        this.weather = weather;
        irradiance = Irradiance.isIn(weather) ? Irradiance.year(weather) : List.of();
        azimuthRad = Math.toRadians(keys.number(
                "azimuth_deg", Range.between(0, 360), weather.location().latitude() < 0 ? 0 : 180));
        derating = keys.number("derating", Range.POSITIVE_FRACTION, 0.83);
        albedo = keys.number("albedo", Range.FRACTION, 0.2);
        perKelvin = keys.number("temperature_coefficient", Range.between(-0.02, 0), -0.004);
        // The nominal operating temperature is that of a cell under 800 W/m² in air of 20 °C.
        warmingPerWM2 = (keys.number("noct_c", Range.between(20, 80), 45) - 20) / 800;
    }

    static boolean canUse(Weather weather) {
        return Irradiance.isIn(weather)
                || weather.has(WeatherVariable.IN_PLANE)
                || weather.has(WeatherVariable.PV_YIELD);
    }

    /** False if the file has only what fell on one plane, or what one array gave. */
    public boolean canBeTilted() {
        return !irradiance.isEmpty();
    }

    /** The latitude, but at least 10° so that rain washes the glass, and at most 60°. */
    double defaultTiltDeg() {
        return Math.max(10, Math.min(60, Math.rint(Math.abs(weather.location().latitude()))));
    }

    /** For each hour of the typical year. */
    double[] inPlaneWM2(double tiltDeg) {
        return canBeTilted()
                ? irradiance.stream()
                        .mapToDouble(hour -> hour.onPlane(Math.toRadians(tiltDeg), azimuthRad, albedo))
                        .toArray()
                : weather.typicalYear(WeatherVariable.IN_PLANE);
    }

    /** For each hour of the typical year, on the AC side. Without the air's temperature, cells stay at 25 °C. */
    public double[] kwPerKwp(double tiltDeg) {
        if (!canBeTilted() && weather.has(WeatherVariable.PV_YIELD)) {
            return Arrays.stream(weather.typicalYear(WeatherVariable.PV_YIELD))
                    .map(kw -> Math.max(0, kw))
                    .toArray();
        }
        double[] light = inPlaneWM2(tiltDeg);
        Optional<double[]> airC = weather.has(WeatherVariable.AIR_C)
                ? Optional.of(weather.typicalYear(WeatherVariable.AIR_C))
                : Optional.empty();
        return IntStream.range(0, light.length)
                .mapToDouble(hour -> {
                    double cellC = airC.map(air -> air[hour] + warmingPerWM2 * light[hour])
                            .orElse(25.0);
                    return Math.max(0, Math.min(1.5, derating * light[hour] / 1000 * (1 + perKelvin * (cellC - 25))));
                })
                .toArray();
    }
}
