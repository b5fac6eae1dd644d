package org.jonaki.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The JSON forms of {@link Intervals} and their {@link Receipt}. */
final class IntervalsJson {
    private IntervalsJson() {}

    static void write(Intervals intervals, ObjectNode json) {
        json.put("cpu", intervals.cpu().text()).put("series", intervals.series().text());
        if (intervals.earliest()) {
            json.put("earliest", true);
        }
        ArrayNode items = json.putArray("items");
        intervals.items().forEach(interval -> write(interval, items.addObject()));
    }

    static void write(Receipt receipt, ObjectNode json) {
        json.put("cpu", receipt.cpu().text()).put("series", receipt.series().text());
        json.put("through", receipt.through());
        receipt.wanted().ifPresent(wanted -> json.put("wanted", wanted));
    }

    static Intervals readIntervals(JsonFields json) {
        return new Intervals(
                json.id("microgrid"),
                json.id("cpu"),
                json.id("series"),
                json.objects("items", IntervalsJson::interval),
                json.has("earliest") && json.bool("earliest"));
    }

    static Receipt readReceipt(JsonFields json) {
        var receipt = new Receipt(json.id("microgrid"), json.id("cpu"), json.id("series"), json.unsigned("through"));
        return json.has("wanted") ? receipt.wanting(json.unsigned("wanted")) : receipt;
    }

    private static Interval interval(JsonFields json) {
        return new Interval(
                json.unsigned("number"),
                Instant.ofEpochMilli(json.integer("end_ms")),
                Duration.ofMillis(json.unsigned("length_ms")),
                new Interval.Energy(
                        json.unsigned("import_wh"),
                        json.unsigned("export_wh"),
                        json.unsigned("generation_wh"),
                        json.unsigned("use_wh")),
                Interval.Note.named(json.list("notes", JsonNode::asText)),
                json.has("lines") ? json.objects("lines", IntervalsJson::line) : List.of());
    }

    private static void write(Interval interval, ObjectNode json) {
        json.put("number", interval.number())
                .put("end_ms", interval.end().toEpochMilli())
                .put("length_ms", interval.length().toMillis())
                .put("import_wh", interval.energy().importWh())
                .put("export_wh", interval.energy().exportWh())
                .put("generation_wh", interval.energy().generationWh())
                .put("use_wh", interval.energy().useWh());
        for (Interval.Line line : interval.lines()) {
            ObjectNode entry = json.withArrayProperty("lines").addObject();
            entry.put("id", line.id().text()).put("sent_wh", line.sentWh()).put("received_wh", line.receivedWh());
        }
        interval.noteWords().forEach(json.putArray("notes")::add);
    }

    private static Interval.Line line(JsonFields json) {
        return new Interval.Line(json.id("id"), json.unsigned("sent_wh"), json.unsigned("received_wh"));
    }
}
