package org.jonaki.server.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.i18n.Localizer;

/** Lines over time, as chart.js draws them. Times are put into words here, so that the browser needs no time zone. */
final class TimeSeriesChart {
    private final Localizer i18n;
    private final List<Instant> times;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();

    /** How a line is drawn, so that none is told by its colour alone. A band's high edge follows its low one. */
    enum Style {
        LINE,
        AREA,
        STEPS,
        DASHED,
        DOTTED,
        LOW,
        HIGH
    }

    private TimeSeriesChart(
            Localizer i18n, List<Instant> times, String form, Function<Instant, Optional<String>> tick) {
        this.i18n = i18n;
        this.times = times;
        json.put("unit", "").put("time_label", i18n.text("chart.time"));
        ArrayNode seconds = json.putArray("times");
        ArrayNode labels = json.putArray("labels");
        ArrayNode ticks = json.putArray("ticks");
        for (Instant time : times) {
            seconds.add(time.getEpochSecond());
            labels.add(i18n.format(form, time));
            tick.apply(time)
                    .ifPresent(
                            label -> ticks.addArray().add(time.getEpochSecond()).add(label));
        }
        json.putArray("lines");
    }

    /** In kW, by quarters of an hour. */
    static TimeSeriesChart ofQuarters(ConsolePage page, Instant from, Instant to) {
        Localizer i18n = page.i18n();
        List<Instant> times = Stream.iterate(
                        quarterOf(from),
                        time -> time.isBefore(to),
                        time -> time.plus(MetricStore.Resolution.QUARTER.length()))
                .toList();
        return new TimeSeriesChart(i18n, times, "weekday-clock", time -> {
                    LocalTime clock = LocalTime.ofInstant(time, page.site().timezone());
                    return clock.toSecondOfDay() % (3 * 3_600) != 0
                            ? Optional.empty()
                            : Optional.of(i18n.format(clock.getHour() == 0 ? "weekday" : "clock", time));
                })
                .withUnit("kw")
                .anchorTicksAt(from.atZone(page.site().timezone())
                        .truncatedTo(ChronoUnit.DAYS)
                        .plusDays(1)
                        .toInstant());
    }

    /** In kWh. */
    static TimeSeriesChart ofDays(Localizer i18n, List<Instant> midnights) {
        return new TimeSeriesChart(i18n, midnights, "day", time -> Optional.of(i18n.format("day-of-month", time)))
                .withUnit("kwh")
                .anchorTicksAt(midnights.get(0));
    }

    static Instant quarterOf(Instant time) {
        long quarterS = MetricStore.Resolution.QUARTER.length().toSeconds();
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), quarterS) * quarterS);
    }

    /** {@code kind} names its colour and its label. A line with no value at all is left out. */
    TimeSeriesChart line(String kind, Style style, Function<Instant, OptionalDouble> value) {
        List<OptionalDouble> values = times.stream().map(value).toList();
        if (values.stream().anyMatch(OptionalDouble::isPresent)) {
            ArrayNode all = json.withArrayProperty("lines")
                    .addObject()
                    .put("kind", kind)
                    .put("label", i18n.text("chart." + kind))
                    .put("style", Spelling.word(style))
                    .putArray("values");
            values.forEach(one ->
                    one.ifPresentOrElse(figure -> all.add(Math.round(figure * 100) / 100.0), all::addNull));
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

    private TimeSeriesChart withUnit(String unit) {
        json.put("unit", i18n.text("unit." + unit, "").strip());
        return this;
    }

    /** This tick is kept when a narrow screen drops others. */
    private TimeSeriesChart anchorTicksAt(Instant time) {
        json.put("anchor", time.getEpochSecond());
        return this;
    }
}
