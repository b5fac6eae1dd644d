package org.jonaki.model.weather;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.series.Table;
import org.jonaki.model.series.TimeColumn;

/** A point export of Renewables.ninja: the output of a stated plant, for hours that begin at their time in UTC. */
final class Ninja {
    static final String SIGN = "^\"?time\\W+(local_time\\W+)?electricity\\b";

    private Ninja() {}

    static Weather read(Sheet sheet) {
        var place = new Place(
                sheet.after("\"lat\"", "the latitude", Place.LATITUDE),
                sheet.after("\"lon\"", "the longitude", Place.LONGITUDE),
                0);
        Table table = sheet.under(sheet.require("^\"?time\"?[,;\t|]", "the header"));
        TimeColumn times = TimeColumn.read(table, "time", ZoneOffset.UTC, Duration.ZERO);
        if (!times.step().equals(Duration.ofHours(1)) || times.newestFirst()) {
            throw table.problem(table.rows().get(1), "weather must be hourly, with the oldest row first");
        }
        boolean wind = sheet.has("Renewables\\.ninja Wind|\"turbine\"");
        Iterator<LocalDateTime> starts = Stream.iterate(
                        LocalDateTime.ofInstant(times.start(), ZoneOffset.UTC), start -> start.plusHours(1))
                .iterator();
        return new Columns(table)
                .take(
                        wind ? Measure.WIND_YIELD : Measure.PV_YIELD,
                        1 / sheet.after("\"capacity\"", "the capacity", Range.POSITIVE),
                        "electricity")
                .take(Measure.AIR_C, "temperature")
                .take(Measure.WIND_M_S, "wind_speed")
                .windAt(sheet.after("\"height\"", Range.between(1, 500)).orElse(10))
                .tilted(sheet.after("\"tilt\"", Range.between(0, 90)))
                .weather("Renewables.ninja", place, Clock.ofMeans(0), row -> starts.next());
    }
}
