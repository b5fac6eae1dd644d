package org.jonaki.planner.resource;

import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherFile;
import org.jonaki.planner.study.StudyInputFiles;

/** Reads a study's {@code weather}: a file, one year of a file, or monthly means. */
public final class StudyWeather {
    private StudyWeather() {}

    public static Weather read(YamlField field, StudyInputFiles inputFiles, long seed) {
        if (!field.isSection()) {
            return inputFiles.read(field, Weather.class, "", WeatherFile::read);
        }
        YamlSection keys = field.section();
        if (keys.optional("file").isEmpty()) {
            return SyntheticWeather.of(keys.alsoAllowing("file"), seed);
        }
        Weather weather =
                inputFiles.read(keys.allow("file, year").required("file"), Weather.class, "", WeatherFile::read);
        return keys.optional("year").map(year -> in(weather, year)).orElse(weather);
    }

    private static Weather in(Weather weather, YamlField year) {
        Weather one = weather.onlyYear(year.integer(Range.between(1900, 2099)));
        if (one.hours().size() < Weather.YEAR_H) {
            throw year.problem("is " + year.text() + ", but " + weather.file() + " does not have all of that year");
        }
        return one;
    }
}
