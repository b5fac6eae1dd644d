package org.jonaki.model.weather;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.series.CsvTable;
import org.jonaki.model.series.TimeColumn;

/** A point export of Renewables.ninja: the output of a stated plant, for hours that begin at their time in UTC. */
final class RenewablesNinjaReader {
    static final String SIGNATURE = "^\"?time\\W+(local_time\\W+)?electricity\\b";

    private RenewablesNinjaReader() {}

    static Weather read(WeatherFileText text) {
        var location = new GeoLocation(
                text.numberAfter("\"lat\"", "the latitude", GeoLocation.LATITUDE),
                text.numberAfter("\"lon\"", "the longitude", GeoLocation.LONGITUDE),
                0);
        CsvTable table = text.tableUnder(text.requireLine("^\"?time\"?[,;\t|]", "the header"));
        TimeColumn times = TimeColumn.read(table, "time", ZoneOffset.UTC, Duration.ZERO);
        if (!times.step().equals(Duration.ofHours(1)) || times.newestFirst()) {
            throw table.problem(table.rows().get(1), "weather must be hourly, with the oldest row first");
        }
        boolean wind = text.has("Renewables\\.ninja Wind|\"turbine\"");
        Iterator<LocalDateTime> starts = Stream.iterate(
                        LocalDateTime.ofInstant(times.start(), ZoneOffset.UTC), start -> start.plusHours(1))
                .iterator();
        double capacityKw = text.numberAfter("\"capacity\"", "the capacity", Range.POSITIVE);
        return new WeatherBuilder(table)
                .addColumn(wind ? WeatherVariable.WIND_YIELD : WeatherVariable.PV_YIELD, 1 / capacityKw, "electricity")
                .addColumn(WeatherVariable.AIR_C, "temperature")
                .addColumn(WeatherVariable.WIND_M_S, "wind_speed")
                .windHeightM(
                        text.numberAfter("\"height\"", Range.between(1, 500)).orElse(10))
                .tiltDeg(text.numberAfter("\"tilt\"", Range.between(0, 90)))
                .build("Renewables.ninja", location, WeatherClock.ofMeans(0), row -> starts.next());
    }
}
