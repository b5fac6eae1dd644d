package org.jonaki.planner.resource;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.model.weather.GeoLocation;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherClock;
import org.jonaki.model.weather.WeatherVariable;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.study.StudyFields;

/** A year of hours with the monthly means that a study states, and dull and windy spells at random. */
final class SyntheticWeather {
    /** The share of the light above the atmosphere that reaches the ground under the clearest sky. */
    private static final double MAX_CLEARNESS = 0.8;

    private static final double MIN_CLEARNESS = 0.05;
    private static final int WARMEST_HOUR = 15;

    private SyntheticWeather() {}

    static Weather of(YamlSection keys, long seed) {
        keys.allow("""
                latitude, longitude, elevation_m, ghi_kwh_m2_day, air_c, air_swing_c, wind_m_s, weibull_c,
                weibull_k, wind_height_m""");
        var location = new GeoLocation(
                keys.required("latitude").number(GeoLocation.LATITUDE),
                keys.required("longitude").number(GeoLocation.LONGITUDE),
                keys.number("elevation_m", GeoLocation.ELEVATION, 0));
        WeatherClock clock = WeatherClock.ofMeans(Math.rint(location.longitude() / 15));
        // Sun and wind draw their own random numbers, so that adding wind to a study leaves its sun as it was.
        var random = new SplittableRandom(seed);
        SplittableRandom forSun = random.split();
        var columns = new EnumMap<WeatherVariable, double[]>(WeatherVariable.class);
        keys.optional("ghi_kwh_m2_day")
                .ifPresent(field -> columns.put(WeatherVariable.GHI, sun(field, location, clock, forSun)));
        keys.optional("air_c")
                .ifPresent(field -> columns.put(
                        WeatherVariable.AIR_C, air(field, keys.number("air_swing_c", Range.between(0, 40), 8))));
        double shape = keys.number("weibull_k", Range.between(1, 10), 2);
        meanWind(keys, shape).ifPresent(means -> columns.put(WeatherVariable.WIND_M_S, wind(means, shape, random)));
        List<Weather.Hour> hours = IntStream.range(0, Weather.YEAR_H)
                .mapToObj(hour -> new Weather.Hour(0, Weather.NEW_YEAR.plusHours(hour)))
                .toList();
        double windHeightM = keys.number("wind_height_m", Range.between(1, 300), 10);
        return new Weather(
                "the study's weather", "made-up", location, clock, hours, columns, windHeightM, OptionalDouble.empty());
    }

    /** Clearness wanders from day to day and from hour to hour, and the more so the duller it is. */
    private static double[] sun(YamlField field, GeoLocation location, WeatherClock clock, SplittableRandom random) {
        double[] meanWM2 = Arrays.stream(StudyFields.monthly(field, Range.between(0, 12)))
                .map(kwh -> kwh * 1000 / StudyFields.DAY_H)
                .toArray();
        double[] extraterrestrial = IntStream.range(0, Weather.YEAR_H)
                .mapToDouble(hour -> SunPosition.at(location, clock.middleOf(Weather.NEW_YEAR.plusHours(hour)))
                        .extraterrestrialHorizontalWM2())
                .toArray();
        double[] clearness = TypicalYear.monthlySums(extraterrestrial);
        for (int month = 0; month < StudyFields.MONTHS; month++) {
            clearness[month] = meanWM2[month] == 0 ? 0 : meanWM2[month] * StudyFields.hoursIn(month) / clearness[month];
            if (clearness[month] > MAX_CLEARNESS) {
                throw field.problem("has more for " + ValueFormat.month(month)
                        + " than a clear sky gives at this latitude. Check the latitude's sign.");
            }
        }
        var days = new AutocorrelatedNoise(random, 0.3);
        var hours = new AutocorrelatedNoise(random, 0.6);
        var irradiance = new double[Weather.YEAR_H];
        double today = 0;
        for (int hour = 0; hour < irradiance.length; hour++) {
            today = hour % StudyFields.DAY_H == 0 ? perturb(clearness[TypicalYear.monthOf(hour)], 0.45, days) : today;
            irradiance[hour] = extraterrestrial[hour] * perturb(today, 0.3, hours);
        }
        return TypicalYear.withMeans(irradiance, meanWM2);
    }

    private static double perturb(double clearness, double spread, AutocorrelatedNoise noise) {
        return Math.max(
                MIN_CLEARNESS,
                Math.min(MAX_CLEARNESS, clearness + spread * (MAX_CLEARNESS - clearness) * noise.next()));
    }

    private static double[] air(YamlField field, double swingC) {
        double[] meanC = StudyFields.monthly(field, Range.between(-70, 50));
        return IntStream.range(0, Weather.YEAR_H)
                .mapToDouble(hour -> meanC[TypicalYear.monthOf(hour)]
                        + swingC / 2 * Math.cos(2 * Math.PI * (hour + 0.5 - WARMEST_HOUR) / StudyFields.DAY_H))
                .toArray();
    }

    private static Optional<double[]> meanWind(YamlSection keys, double shape) {
        Range speeds = Range.between(0, 30);
        Optional<YamlField> scale = keys.optional("weibull_c");
        if (scale.isPresent() && keys.optional("wind_m_s").isPresent()) {
            throw scale.get().problem("says what wind_m_s says. Remove one of them.");
        }
        return scale.map(field -> Arrays.stream(StudyFields.monthly(field, speeds))
                        .map(c -> c * Gamma.gamma(1 + 1 / shape))
                        .toArray())
                .or(() -> keys.optional("wind_m_s").map(field -> StudyFields.monthly(field, speeds)));
    }

    private static double[] wind(double[] means, double shape, SplittableRandom random) {
        var gusts = new AutocorrelatedNoise(random, 0.85);
        var speeds = new double[Weather.YEAR_H];
        Arrays.setAll(speeds, hour -> Math.pow(-Math.log(Erf.erfc(gusts.next() / Math.sqrt(2)) / 2), 1 / shape));
        return TypicalYear.withMeans(speeds, means);
    }

    /** Standard normal numbers, each somewhat like the one before. */
    private static final class AutocorrelatedNoise {
        private final SplittableRandom random;
        private final double correlation;
        private double last;

        AutocorrelatedNoise(SplittableRandom random, double correlation) {
            this.random = random;
            this.correlation = correlation;
            this.last = random.nextGaussian();
        }

        double next() {
            last = correlation * last + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            return last;
        }
    }
}
