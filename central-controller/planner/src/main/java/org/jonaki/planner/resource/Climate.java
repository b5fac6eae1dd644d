package org.jonaki.planner.resource;

import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherFile;
import org.jonaki.planner.study.Shelf;

/** Reads a study's {@code weather}: a file, one year of a file, or monthly means. */
public final class Climate {
    private Climate() {}

    public static Weather read(Field field, Shelf shelf, long seed) {
        if (!field.isSection()) {
            return shelf.read(field, Weather.class, "", WeatherFile::read);
        }
        Section keys = field.section();
        if (keys.optional("file").isEmpty()) {
            return MadeUpWeather.of(keys.besides("file"), seed);
        }
        Weather weather = shelf.read(keys.allow("file", "year").required("file"), Weather.class, "", WeatherFile::read);
        return keys.optional("year").map(year -> in(weather, year)).orElse(weather);
    }

    private static Weather in(Weather weather, Field year) {
        Weather one = weather.in(year.integer(Range.between(1900, 2099)));
        if (one.hours().size() < Weather.YEAR_H) {
            throw year.problem("is " + year.text() + ", but " + weather.file() + " does not have all of that year");
        }
        return one;
    }
}
