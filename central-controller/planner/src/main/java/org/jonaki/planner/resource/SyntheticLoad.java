package org.jonaki.planner.resource;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.MeasuredSeries;
import org.jonaki.model.weather.Weather;
import org.jonaki.planner.study.StudyFields;

/** A year of hourly load from the daily shapes of a village's kinds of customer. */
final class SyntheticLoad {
    private static final int MAX_SHAPES = 100;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Shape(double[] kw, double count, Set<Integer> months) {}

    private SyntheticLoad() {}

    static MeasuredSeries of(YamlSection keys, ZoneId zone, long seed) {
        keys.allow("shapes, day_noise, hour_noise, kwh_per_day");
        List<Shape> shapes = StudyFields.entries(keys.required("shapes"), MAX_SHAPES, (id, shape) -> shape(shape));
        double dayNoise = keys.number("day_noise", Range.FRACTION, 0.1);
        double hourNoise = keys.number("hour_noise", Range.FRACTION, 0.1);
        var random = new SplittableRandom(~seed);
        ZonedDateTime start = Weather.NEW_YEAR.atZone(zone);
        var loadKw = new double[Weather.YEAR_H];
        double shapedKwh = 0;
        double today = 0;
        for (int row = 0; row < loadKw.length; row++) {
            ZonedDateTime time = start.plusHours(row);
            double kw = shapes.stream()
                    .filter(shape -> shape.months.isEmpty() || shape.months.contains(time.getMonthValue() - 1))
                    .mapToDouble(shape -> shape.count * shape.kw[time.getHour()])
                    .sum();
            today = time.getHour() == 0 ? dayNoise * random.nextGaussian() : today;
            loadKw[row] = kw * Math.max(0, 1 + today + hourNoise * random.nextGaussian());
            shapedKwh += kw;
        }
        double wantedKwh = 365 * keys.number("kwh_per_day", Range.POSITIVE, shapedKwh / 365);
        double noisyKwh = Arrays.stream(loadKw).sum();
        Arrays.setAll(loadKw, row -> noisyKwh == 0 ? 0 : loadKw[row] * wantedKwh / noisyKwh);
        return new MeasuredSeries(start.toInstant(), Duration.ofHours(1), Map.of(Column.LOAD, loadKw), Map.of(), 0);
    }

    private static Shape shape(YamlSection shape) {
        shape.allow("daily_kw, count, months");
        return new Shape(
                StudyFields.hourly(shape.required("daily_kw"), Range.NOT_NEGATIVE),
                shape.number("count", Range.NOT_NEGATIVE, 1),
                shape.optional("months").map(StudyFields::months).orElse(Set.of()));
    }
}
