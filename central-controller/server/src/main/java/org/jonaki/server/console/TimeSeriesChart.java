package org.jonaki.server.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.i18n.Localizer;

/** Lines over time, as chart.js draws them. Times are formatted here, so that the browser needs no time zone. */
final class TimeSeriesChart {
    private static final Duration QUARTER = MetricStore.Resolution.QUARTER.length();

    private final Localizer i18n;
    private final List<Instant> times;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();

    /** {@code anchor} is the tick that stays when a narrow screen drops others. */
    private TimeSeriesChart(Localizer i18n, List<Instant> times, String timeFormat, String unit, Instant anchor) {
        this.i18n = i18n;
        this.times = times;
        json.put("unit", i18n.text("unit." + unit, "").strip()).put("time_label", i18n.text("chart.time"));
        json.put("anchor", anchor.getEpochSecond());
        times.stream().map(Instant::getEpochSecond).forEach(json.putArray("times")::add);
        times.stream().map(time -> i18n.format(timeFormat, time)).forEach(json.putArray("labels")::add);
        json.putArray("ticks");
        json.putArray("lines");
    }

    /** In kW, by quarters of an hour, with a tick every three hours. */
    static TimeSeriesChart ofQuarters(ConsolePage page, Instant from, Instant to) {
        ZoneId zone = page.site().timezone();
        Instant firstMidnight =
                from.atZone(zone).truncatedTo(ChronoUnit.DAYS).plusDays(1).toInstant();
        var chart = new TimeSeriesChart(page.i18n(), quarters(from, to), "weekday-clock", "kw", firstMidnight);
        for (Instant time : chart.times) {
            LocalTime clock = LocalTime.ofInstant(time, zone);
            if (clock.toSecondOfDay() % (3 * 3_600) == 0) {
                chart.addTick(time, clock.getHour() == 0 ? "weekday" : "clock");
            }
        }
        return chart;
    }

    /** In kWh. */
    static TimeSeriesChart ofDays(Localizer i18n, List<Instant> midnights) {
        var chart = new TimeSeriesChart(i18n, midnights, "day", "kwh", midnights.get(0));
        midnights.forEach(time -> chart.addTick(time, "day-of-month"));
        return chart;
    }

    /** The starts of the quarters of an hour that a period touches. */
    static List<Instant> quarters(Instant from, Instant to) {
        return Stream.iterate(quarterOf(from), to::isAfter, time -> time.plus(QUARTER))
                .toList();
    }

    static Instant quarterOf(Instant time) {
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), QUARTER.toSeconds()) * QUARTER.toSeconds());
    }

    /** {@code kind} names its colour and its label. A line with no value at all is left out. */
    TimeSeriesChart line(String kind, LineStyle style, Function<Instant, OptionalDouble> value) {
        List<OptionalDouble> values = times.stream().map(value).toList();
        if (values.stream().anyMatch(OptionalDouble::isPresent)) {
            ArrayNode all = json.withArrayProperty("lines")
                    .addObject()
                    .put("kind", kind)
                    .put("label", i18n.text("chart." + kind))
                    .put("style", Spelling.word(style))
                    .putArray("values");
            values.forEach(point -> point.ifPresentOrElse(y -> all.add(Math.round(y * 100) / 100.0), all::addNull));
        }
        return this;
    }

    /** Shades what is yet to come. */
    TimeSeriesChart forecastFrom(Instant now) {
        json.put("now", now.getEpochSecond()).put("now_label", i18n.text("chart.forecast"));
        return this;
    }

    String json() {
        return json.toString();
    }

    private void addTick(Instant time, String timeFormat) {
        json.withArrayProperty("ticks").addArray().add(time.getEpochSecond()).add(i18n.format(timeFormat, time));
    }
}
