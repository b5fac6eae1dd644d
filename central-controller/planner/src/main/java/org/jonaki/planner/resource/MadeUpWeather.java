package org.jonaki.planner.resource;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.model.weather.Clock;
import org.jonaki.model.weather.Measure;
import org.jonaki.model.weather.Place;
import org.jonaki.model.weather.Weather;
import org.jonaki.planner.answer.Wording;
import org.jonaki.planner.study.Values;

/** A year of hours with the monthly means that a study states, and dull and windy spells by chance. */
final class MadeUpWeather {
    /** The share of the light above the atmosphere that reaches the ground under the clearest sky. */
    private static final double CLEAREST = 0.8;

    private static final double DULLEST = 0.05;
    private static final int WARMEST_HOUR = 15;

    private MadeUpWeather() {}

    static Weather of(Section keys, long seed) {
        keys.allow(
                "latitude",
                "longitude",
                "elevation_m",
                "ghi_kwh_m2_day",
                "air_c",
                "air_swing_c",
                "wind_m_s",
                "weibull_c",
                "weibull_k",
                "wind_height_m");
        var place = new Place(
                keys.required("latitude").number(Place.LATITUDE),
                keys.required("longitude").number(Place.LONGITUDE),
                keys.number("elevation_m", Place.ELEVATION, 0));
        Clock clock = Clock.ofMeans(Math.rint(place.longitude() / 15));
        // Each has chance of its own, so that adding wind to a study leaves its sun as it was.
        var chance = new SplittableRandom(seed);
        SplittableRandom forSun = chance.split();
        var columns = new EnumMap<Measure, double[]>(Measure.class);
        keys.optional("ghi_kwh_m2_day").ifPresent(field -> columns.put(Measure.GHI, sun(field, place, clock, forSun)));
        keys.optional("air_c")
                .ifPresent(field ->
                        columns.put(Measure.AIR_C, air(field, keys.number("air_swing_c", Range.between(0, 40), 8))));
        double shape = keys.number("weibull_k", Range.between(1, 10), 2);
        meanWind(keys, shape).ifPresent(means -> columns.put(Measure.WIND_M_S, wind(means, shape, chance)));
        return new Weather(
                "the study's weather",
                "made-up",
                place,
                clock,
                IntStream.range(0, Weather.YEAR_H)
                        .mapToObj(hour -> new Weather.Hour(0, Weather.NEW_YEAR.plusHours(hour)))
                        .toList(),
                columns,
                keys.number("wind_height_m", Range.between(1, 300), 10),
                OptionalDouble.empty());
    }

    /** Clearness wanders from day to day and from hour to hour, and the more so the duller it is. */
    private static double[] sun(Field field, Place place, Clock clock, SplittableRandom chance) {
        double[] meanWM2 = Arrays.stream(Values.monthly(field, Range.between(0, 12)))
                .map(kwh -> kwh * 1000 / Values.DAY_H)
                .toArray();
        double[] aboveAir = IntStream.range(0, Weather.YEAR_H)
                .mapToDouble(hour -> Sun.at(place, clock.middleOf(Weather.NEW_YEAR.plusHours(hour)))
                        .levelWM2())
                .toArray();
        double[] clearness = Calendar.monthlySums(aboveAir);
        for (int month = 0; month < Values.MONTHS; month++) {
            clearness[month] = meanWM2[month] == 0 ? 0 : meanWM2[month] * Values.hoursIn(month) / clearness[month];
            if (clearness[month] > CLEAREST) {
                throw field.problem("has more for " + Wording.month(month)
                        + " than a clear sky gives at this latitude. Check the latitude's sign.");
            }
        }
        var days = new Drift(chance, 0.3);
        var hours = new Drift(chance, 0.6);
        var light = new double[Weather.YEAR_H];
        double today = 0;
        for (int hour = 0; hour < light.length; hour++) {
            today = hour % Values.DAY_H == 0 ? wander(clearness[Calendar.monthOf(hour)], 0.45, days) : today;
            light[hour] = aboveAir[hour] * wander(today, 0.3, hours);
        }
        return Calendar.withMeans(light, meanWM2);
    }

    private static double wander(double clearness, double spread, Drift drift) {
        return Math.max(DULLEST, Math.min(CLEAREST, clearness + spread * (CLEAREST - clearness) * drift.next()));
    }

    private static double[] air(Field field, double swingC) {
        double[] meanC = Values.monthly(field, Range.between(-70, 50));
        return IntStream.range(0, Weather.YEAR_H)
                .mapToDouble(hour -> meanC[Calendar.monthOf(hour)]
                        + swingC / 2 * Math.cos(2 * Math.PI * (hour + 0.5 - WARMEST_HOUR) / Values.DAY_H))
                .toArray();
    }

    private static Optional<double[]> meanWind(Section keys, double shape) {
        Range speeds = Range.between(0, 30);
        Optional<Field> scale = keys.optional("weibull_c");
        if (scale.isPresent() && keys.optional("wind_m_s").isPresent()) {
            throw scale.get().problem("says what wind_m_s says. Remove one of them.");
        }
        return scale.map(field -> Arrays.stream(Values.monthly(field, speeds))
                        .map(c -> c * Gamma.gamma(1 + 1 / shape))
                        .toArray())
                .or(() -> keys.optional("wind_m_s").map(field -> Values.monthly(field, speeds)));
    }

    private static double[] wind(double[] means, double shape, SplittableRandom chance) {
        var gusts = new Drift(chance, 0.85);
        var speeds = new double[Weather.YEAR_H];
        Arrays.setAll(speeds, hour -> Math.pow(-Math.log(Erf.erfc(gusts.next() / Math.sqrt(2)) / 2), 1 / shape));
        return Calendar.withMeans(speeds, means);
    }
}
