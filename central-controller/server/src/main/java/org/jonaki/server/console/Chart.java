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
import org.jonaki.server.history.Means;
import org.jonaki.server.words.Words;

/** Lines over time, as chart.js draws them. Times are put into words here, so that the browser needs no time zone. */
final class Chart {
    private final Words words;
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

    private Chart(Words words, List<Instant> times, String form, Function<Instant, Optional<String>> tick) {
        this.words = words;
        this.times = times;
        json.put("unit", "").put("time_label", words.say("chart.time"));
        ArrayNode seconds = json.putArray("times");
        ArrayNode labels = json.putArray("labels");
        ArrayNode ticks = json.putArray("ticks");
        for (Instant time : times) {
            seconds.add(time.getEpochSecond());
            labels.add(words.format(form, time));
            tick.apply(time)
                    .ifPresent(
                            label -> ticks.addArray().add(time.getEpochSecond()).add(label));
        }
        json.putArray("lines");
    }

    /** In kW, by quarters of an hour. */
    static Chart ofQuarters(Page page, Instant from, Instant to) {
        Words words = page.words();
        List<Instant> times = Stream.iterate(
                        quarterOf(from), time -> time.isBefore(to), time -> time.plus(Means.Step.QUARTER.length()))
                .toList();
        return new Chart(words, times, "weekday-clock", time -> {
                    LocalTime clock = LocalTime.ofInstant(time, page.site().timezone());
                    return clock.toSecondOfDay() % (3 * 3_600) != 0
                            ? Optional.empty()
                            : Optional.of(words.format(clock.getHour() == 0 ? "weekday" : "clock", time));
                })
                .in("kw")
                .startingTicksAt(from.atZone(page.site().timezone())
                        .truncatedTo(ChronoUnit.DAYS)
                        .plusDays(1)
                        .toInstant());
    }

    /** In kWh. */
    static Chart ofDays(Words words, List<Instant> midnights) {
        return new Chart(words, midnights, "day", time -> Optional.of(words.format("day-of-month", time)))
                .in("kwh")
                .startingTicksAt(midnights.get(0));
    }

    static Instant quarterOf(Instant time) {
        long quarterS = Means.Step.QUARTER.length().toSeconds();
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), quarterS) * quarterS);
    }

    /** {@code kind} names its colour and its label. A line with no value at all is left out. */
    Chart line(String kind, Style style, Function<Instant, OptionalDouble> value) {
        List<OptionalDouble> values = times.stream().map(value).toList();
        if (values.stream().anyMatch(OptionalDouble::isPresent)) {
            ArrayNode all = json.withArrayProperty("lines")
                    .addObject()
                    .put("kind", kind)
                    .put("label", words.say("chart." + kind))
                    .put("style", Spelling.word(style))
                    .putArray("values");
            values.forEach(one ->
                    one.ifPresentOrElse(figure -> all.add(Math.round(figure * 100) / 100.0), all::addNull));
        }
        return this;
    }

    /** Shades what is yet to come. */
    Chart forecastFrom(Instant now) {
        json.put("now", now.getEpochSecond()).put("now_label", words.say("chart.forecast"));
        return this;
    }

    String json() {
        return json.toString();
    }

    private Chart in(String unit) {
        json.put("unit", words.say("unit." + unit, "").strip());
        return this;
    }

    /** This tick is kept when a narrow screen drops others. */
    private Chart startingTicksAt(Instant time) {
        json.put("anchor", time.getEpochSecond());
        return this;
    }
}
