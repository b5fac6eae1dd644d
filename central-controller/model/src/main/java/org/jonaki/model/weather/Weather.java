package org.jonaki.model.weather;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.SeriesGaps;

/**
 * Consecutive hours of weather at one place. A typical year may take its months from different years.
 *
 * @param columns by row, with NaN for a missing value
 * @param tiltDeg of the plane for which the file gives irradiance or output, if it does
 */
public record Weather(
        String file,
        String format,
        GeoLocation location,
        WeatherClock clock,
        List<Hour> hours,
        Map<WeatherVariable, double[]> columns,
        double windHeightM,
        OptionalDouble tiltDeg) {

    public static final int YEAR_H = 8760;

    /** The calendar of a typical year, which has no 29 February. */
    public static final LocalDateTime NEW_YEAR = LocalDateTime.of(2025, 1, 1, 0, 0);

    private static final Duration HOUR = Duration.ofHours(1);
    private static final Duration MAX_GAP = Duration.ofDays(3);

    /** A row's line in the file, and the start of its hour on the file's clock. */
    public record Hour(long line, LocalDateTime start) {

        boolean isLeapDay() {
            return start.getMonth() == Month.FEBRUARY && start.getDayOfMonth() == 29;
        }

        int ofYear() {
            return (int) Duration.between(NEW_YEAR, start.withYear(NEW_YEAR.getYear()))
                    .toHours();
        }
    }

    public boolean has(WeatherVariable variable) {
        return columns.containsKey(variable);
    }

    /** Of the values that are not missing. */
    public DoubleSummaryStatistics summary(WeatherVariable variable) {
        return Arrays.stream(requireNonNull(columns.get(variable)))
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
    }

    /** One calendar year of a file that has several. */
    public Weather onlyYear(int year) {
        int[] rows = IntStream.range(0, hours.size())
                .filter(row -> hours.get(row).start().getYear() == year)
                .toArray();
        var kept = new EnumMap<WeatherVariable, double[]>(WeatherVariable.class);
        columns.forEach((variable, values) -> kept.put(
                variable, Arrays.stream(rows).mapToDouble(row -> values[row]).toArray()));
        List<Hour> keptHours = Arrays.stream(rows).mapToObj(hours::get).toList();
        return new Weather(file, format, location, clock, keptHours, kept, windHeightM, tiltDeg);
    }

    /** A value for each hour of the typical year: the latest that the file has for it, with short gaps filled. */
    public double[] typicalYear(WeatherVariable variable) {
        if (hours.size() < YEAR_H) {
            throw new BadInputException(
                    file + ": it has " + hours.size() + " hours, but a study needs a whole year of " + YEAR_H);
        }
        double[] byRow = requireNonNull(columns.get(variable));
        var year = new double[YEAR_H];
        var lines = new long[YEAR_H];
        Arrays.fill(year, Double.NaN);
        for (int row = 0; row < byRow.length; row++) {
            Hour hour = hours.get(row);
            if (!hour.isLeapDay()) {
                lines[hour.ofYear()] = hour.line();
                year[hour.ofYear()] = Double.isNaN(byRow[row]) ? year[hour.ofYear()] : byRow[row];
            }
        }
        SeriesGaps.firstLongerThan(MAX_GAP, year, HOUR).ifPresent(hour -> {
            throw BadInputException.at(
                    file,
                    Math.max(1, lines[hour]),
                    "the " + variable.description() + " is missing from here for more than " + MAX_GAP.toDays()
                            + " days. Download a year that is whole.");
        });
        return SeriesGaps.fill(year, HOUR);
    }

    /** The moment that an hour of the typical year stands for. */
    public Instant middleOfHour(int hourOfYear) {
        return clock.middleOf(NEW_YEAR.plusHours(hourOfYear));
    }

    /** The mean of a typical year's values over the hour that begins at this time of any year. */
    public double meanOfHour(Instant from, double[] year) {
        LocalDateTime onTheRows =
                LocalDateTime.ofInstant(from.plusSeconds(1800).minus(clock.toMiddle()), clock.offset());
        int first = new Hour(0, onTheRows).ofYear();
        double late = (onTheRows.getMinute() * 60 + onTheRows.getSecond()) / 3600.0;
        return year[first] * (1 - late) + year[(first + 1) % YEAR_H] * late;
    }
}
