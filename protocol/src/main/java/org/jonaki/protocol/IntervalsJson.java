package org.jonaki.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The JSON forms of {@link Intervals} and their {@link Receipt}. */
final class IntervalsJson {
    private IntervalsJson() {}

    static void write(Intervals intervals, JsonGenerator json) throws IOException {
        json.writeStringField("cpu", intervals.cpu().text());
        json.writeStringField("series", intervals.series().text());
        if (intervals.earliest()) {
            json.writeBooleanField("earliest", true);
        }
        json.writeArrayFieldStart("items");
        for (Interval interval : intervals.items()) {
            json.writeStartObject();
            json.writeNumberField("number", interval.number());
            json.writeNumberField("end_ms", interval.end().toEpochMilli());
            json.writeNumberField("length_ms", interval.length().toMillis());
            json.writeNumberField("import_wh", interval.energy().importWh());
            json.writeNumberField("export_wh", interval.energy().exportWh());
            json.writeNumberField("generation_wh", interval.energy().generationWh());
            json.writeNumberField("use_wh", interval.energy().useWh());
            if (!interval.lines().isEmpty()) {
                write(interval.lines(), json);
            }
            json.writeArrayFieldStart("notes");
            for (String note : interval.noteWords()) {
                json.writeString(note);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void write(Receipt receipt, JsonGenerator json) throws IOException {
        json.writeStringField("cpu", receipt.cpu().text());
        json.writeStringField("series", receipt.series().text());
        json.writeNumberField("through", receipt.through());
        if (receipt.wanted().isPresent()) {
            json.writeNumberField("wanted", receipt.wanted().getAsLong());
        }
    }

    static Intervals readIntervals(JsonFields json) {
        return new Intervals(
                json.id("microgrid"),
                json.id("cpu"),
                json.id("series"),
                json.list("items", item -> interval(new JsonFields(item))),
                json.has("earliest") && json.bool("earliest"));
    }

    static Receipt readReceipt(JsonFields json) {
        var receipt = new Receipt(
                json.id("microgrid"), json.id("cpu"), json.id("series"), json.nonNegativeInteger("through"));
        return json.has("wanted") ? receipt.wanting(json.nonNegativeInteger("wanted")) : receipt;
    }

    private static Interval interval(JsonFields json) {
        return new Interval(
                json.nonNegativeInteger("number"),
                Instant.ofEpochMilli(json.integer("end_ms")),
                Duration.ofMillis(json.nonNegativeInteger("length_ms")),
                new Interval.Energy(
                        json.nonNegativeInteger("import_wh"),
                        json.nonNegativeInteger("export_wh"),
                        json.nonNegativeInteger("generation_wh"),
                        json.nonNegativeInteger("use_wh")),
                Interval.Note.named(json.list("notes", JsonNode::asText)),
                json.has("lines") ? json.list("lines", item -> line(new JsonFields(item))) : List.of());
    }

    private static void write(List<Interval.Line> lines, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("lines");
        for (Interval.Line line : lines) {
            json.writeStartObject();
            json.writeStringField("id", line.id().text());
            json.writeNumberField("sent_wh", line.sentWh());
            json.writeNumberField("received_wh", line.receivedWh());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static Interval.Line line(JsonFields json) {
        return new Interval.Line(
                json.id("id"), json.nonNegativeInteger("sent_wh"), json.nonNegativeInteger("received_wh"));
    }
}
