package org.jonaki.model.weather;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * What a weather file's times mean.
 *
 * @param toMiddle from a row's hour to the moment that its values stand for
 */
public record WeatherClock(ZoneOffset offset, Duration toMiddle) {

    /** Each row holds the means of the hour that begins at its time. */
    public static WeatherClock ofMeans(double offsetH) {
        return new WeatherClock(ZoneOffset.ofTotalSeconds((int) Math.round(offsetH * 3600)), Duration.ofMinutes(30));
    }

    static WeatherClock ofInstantsInUtc(double afterH) {
        return new WeatherClock(ZoneOffset.UTC, Duration.ofSeconds(Math.round(afterH * 3600)));
    }

    public Instant middleOf(LocalDateTime hour) {
        return hour.toInstant(offset).plus(toMiddle);
    }
}
