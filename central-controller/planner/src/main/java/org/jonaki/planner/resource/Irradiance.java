package org.jonaki.planner.resource;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherVariable;

/** The light of one hour, in W/m², split into the sun's beam and the rest. */
record Irradiance(SunPosition sun, double beamWM2, double diffuseWM2) {
    /** The cosine of 85°. Under it, dividing by the cosine would make a small error a large one. */
    private static final double MIN_COS_ZENITH = 0.0872;

    static boolean isIn(Weather weather) {
        return weather.has(WeatherVariable.GHI)
                || (weather.has(WeatherVariable.DNI) && weather.has(WeatherVariable.DHI));
    }

    /** For each hour of the typical year. */
    static List<Irradiance> year(Weather weather) {
        IntFunction<SunPosition> sun = hour -> SunPosition.at(weather.location(), weather.middleOfHour(hour));
        IntStream hours = IntStream.range(0, Weather.YEAR_H);
        if (weather.has(WeatherVariable.DNI) && weather.has(WeatherVariable.DHI)) {
            double[] beam = weather.typicalYear(WeatherVariable.DNI);
            double[] diffuse = weather.typicalYear(WeatherVariable.DHI);
            return hours.mapToObj(hour ->
                            new Irradiance(sun.apply(hour), Math.max(0, beam[hour]), Math.max(0, diffuse[hour])))
                    .toList();
        }
        double[] global = weather.typicalYear(WeatherVariable.GHI);
        return hours.mapToObj(hour -> split(sun.apply(hour), Math.max(0, global[hour])))
                .toList();
    }

    /** By the correlation of Erbs, Klein and Duffie: the duller the hour, the more of its light is diffuse. */
    static Irradiance split(SunPosition sun, double globalWM2) {
        if (sun.cosZenith() < MIN_COS_ZENITH) {
            return new Irradiance(sun, 0, globalWM2);
        }
        double k = globalWM2 / sun.extraterrestrialHorizontalWM2();
        double diffuseShare = k <= 0.22
                ? 1 - 0.09 * k
                : k <= 0.8 ? 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336))) : 0.165;
        double beamWM2 = Math.min(sun.extraterrestrialWM2(), globalWM2 * (1 - diffuseShare) / sun.cosZenith());
        return new Irradiance(sun, beamWM2, globalWM2 - beamWM2 * sun.cosZenith());
    }

    /** By the model of Hay, Davies, Klucher and Reindl, in which the sky is brighter near the sun and the horizon. */
    double onPlane(double tiltRad, double planeAzimuthRad, double albedo) {
        double levelBeamWM2 = beamWM2 * Math.max(0, sun.cosZenith());
        double globalWM2 = levelBeamWM2 + diffuseWM2;
        if (globalWM2 == 0) {
            return 0;
        }
        double cosIncidence = sun.cosIncidence(tiltRad, planeAzimuthRad);
        double nearSunShare = Math.min(1, beamWM2 / sun.extraterrestrialWM2());
        double horizon = 1 + Math.sqrt(levelBeamWM2 / globalWM2) * Math.pow(Math.sin(tiltRad / 2), 3);
        double skyShare = (1 + Math.cos(tiltRad)) / 2;
        return beamWM2 * cosIncidence
                + diffuseWM2 * nearSunShare * cosIncidence / Math.max(MIN_COS_ZENITH, sun.cosZenith())
                + diffuseWM2 * (1 - nearSunShare) * skyShare * horizon
                + globalWM2 * albedo * (1 - skyShare);
    }
}
