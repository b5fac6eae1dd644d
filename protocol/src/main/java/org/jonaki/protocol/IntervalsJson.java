package org.jonaki.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/** The JSON forms of {@link Intervals} and their {@link Receipt}. */
final class IntervalsJson {
    private IntervalsJson() {}

    static void write(Intervals intervals, JsonGenerator json) throws IOException {
        json.writeStringField("cpu", intervals.cpu().text());
        json.writeStringField("series", intervals.series().text());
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
    }

    static Intervals readIntervals(Fields json) {
        return new Intervals(
                json.id("microgrid"),
                json.id("cpu"),
                json.id("series"),
                json.list("items", item -> interval(new Fields(item))));
    }

    static Receipt readReceipt(Fields json) {
        return new Receipt(json.id("microgrid"), json.id("cpu"), json.id("series"), json.count("through"));
    }

    private static Interval interval(Fields json) {
        return new Interval(
                json.count("number"),
                Instant.ofEpochMilli(json.whole("end_ms")),
                Duration.ofMillis(json.count("length_ms")),
                new Interval.Energy(
                        json.count("import_wh"),
                        json.count("export_wh"),
                        json.count("generation_wh"),
                        json.count("use_wh")),
                Interval.Note.named(json.list("notes", JsonNode::asText)));
    }
}
