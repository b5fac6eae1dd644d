package org.jonaki.protocol;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JSON form of a {@link Report}. */
final class ReportJson {
    private static final Map<Enum<?>, String> WIRE_NAMES = Stream.<Enum<?>>concat(
                    Stream.of(Quantity.values()), Stream.of(SourceState.values()))
            .collect(Collectors.toUnmodifiableMap(
                    constant -> constant, constant -> constant.name().toLowerCase(Locale.ROOT)));

    private ReportJson() {}

    static void write(Report report, ObjectNode json) {
        json.put("cpu", report.cpu().text());
        writeRef(report.ref(), json);
        report.following().ifPresent(lease -> LeaseJson.writeRef(lease, json.putObject("following")));
        writeReadings(report.meter(), json.putObject("meter"));
        ArrayNode sources = json.putArray("sources");
        for (Report.Source source : report.sources()) {
            ObjectNode entry = sources.addObject().put("id", source.id().text()).put("state", wireName(source.state()));
            writeReadings(source.readings(), entry.putObject("readings"));
        }
        Fields.putIds(json, "served", report.served());
        Fields.putIds(json, "shed", report.shed());
    }

    static Report read(Fields json) {
        return new Report(
                json.id("microgrid"),
                json.id("cpu"),
                readRef(json),
                json.has("following") ? Optional.of(LeaseJson.readRef(json.object("following"))) : Optional.empty(),
                readings(json.object("meter")),
                json.objects("sources").map(ReportJson::source).toList(),
                json.ids("served"),
                json.ids("shed"));
    }

    static void writeRef(Report.Ref ref, ObjectNode json) {
        json.put("boot", ref.boot().text()).put("seq", ref.seq());
    }

    static Report.Ref readRef(Fields json) {
        return new Report.Ref(json.id("boot"), json.count("seq"));
    }

    private static Report.Source source(Fields json) {
        String word = json.text("state");
        SourceState state = Stream.of(SourceState.values())
                .filter(known -> wireName(known).equals(word))
                .findFirst()
                .orElse(SourceState.UNKNOWN);
        return new Report.Source(json.id("id"), state, readings(json.object("readings")));
    }

    private static void writeReadings(Readings readings, ObjectNode json) {
        readings.byQuantity().forEach((quantity, reading) -> {
            if (reading instanceof Reading.Valid valid) {
                json.put(wireName(quantity), valid.value());
            } else if (reading instanceof Reading.Stale stale) {
                json.putObject(wireName(quantity)).put("stale", stale.value());
            } else {
                json.put(wireName(quantity), "unavailable");
            }
        });
    }

    private static Readings readings(Fields json) {
        var byQuantity = new EnumMap<Quantity, Reading>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            if (json.has(wireName(quantity))) {
                byQuantity.put(quantity, reading(json.node().path(wireName(quantity))));
            }
        }
        return new Readings(byQuantity);
    }

    private static String wireName(Enum<?> constant) {
        return requireNonNull(WIRE_NAMES.get(constant));
    }

    /** Any form that is not understood reads as unavailable, so that one odd value does not void a report. */
    private static Reading reading(JsonNode json) {
        JsonNode stale = json.path("stale");
        if (stale.isNumber() && Double.isFinite(stale.doubleValue())) {
            return new Reading.Stale(stale.doubleValue());
        }
        return json.isNumber() ? Reading.of(json.doubleValue()) : Reading.Missing.UNAVAILABLE;
    }
}
