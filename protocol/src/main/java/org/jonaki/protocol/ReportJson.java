package org.jonaki.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The JSON form of a {@link Report}. */
final class ReportJson {
    private static final Map<String, Quantity> QUANTITIES = byWireName(Quantity.values());
    private static final Map<String, SourceState> STATES = byWireName(SourceState.values());

    private static final Map<String, ConnectionState> CONNECTIONS = byWireName(ConnectionState.values());

    private ReportJson() {}

    static void write(Report report, JsonGenerator json) throws IOException {
        json.writeStringField("cpu", report.cpu().text());
        writeRef(report.ref(), json);
        if (report.following().isPresent()) {
            json.writeObjectFieldStart("following");
            LeaseJson.writeRef(report.following().get(), json);
            json.writeEndObject();
        }
        writeReadings("meter", report.meter(), json);
        json.writeArrayFieldStart("sources");
        for (Report.Source source : report.sources()) {
            json.writeStartObject();
            json.writeStringField("id", source.id().text());
            json.writeStringField("state", JsonFields.wireName(source.state()));
            writeReadings("readings", source.readings(), json);
            json.writeEndObject();
        }
        json.writeEndArray();
        JsonFields.writeIds("served", report.served(), json);
        JsonFields.writeIds("shed", report.shed(), json);
        writeLocal(report.local(), json);
    }

    static Report read(JsonFields json) {
        return new Report(
                json.id("microgrid"),
                json.id("cpu"),
                readRef(json),
                json.has("following") ? Optional.of(LeaseJson.readRef(json.object("following"))) : Optional.empty(),
                readings(json.object("meter")),
                json.list("sources", item -> source(new JsonFields(item))),
                json.ids("served"),
                json.ids("shed"),
                local(json));
    }

    static void writeRef(Report.Ref ref, JsonGenerator json) throws IOException {
        json.writeStringField("boot", ref.boot().text());
        json.writeNumberField("seq", ref.seq());
    }

    static Report.Ref readRef(JsonFields json) {
        return new Report.Ref(json.id("boot"), json.nonNegativeInteger("seq"));
    }

    private static void writeLocal(Report.Local local, JsonGenerator json) throws IOException {
        if (local.connection().isPresent()) {
            json.writeStringField(
                    "connection", JsonFields.wireName(local.connection().get()));
        }
        if (!local.line().equals(Readings.NONE)) {
            writeReadings("line", local.line(), json);
        }
        if (!local.barred().isEmpty()) {
            JsonFields.writeIds("barred", local.barred(), json);
        }
        if (!local.held().isEmpty()) {
            JsonFields.writeIds("held", local.held(), json);
        }
        if (!local.breakers().isEmpty()) {
            json.writeArrayFieldStart("breakers");
            for (Report.Breaker breaker : local.breakers()) {
                json.writeStartObject();
                json.writeStringField("id", breaker.id().text());
                json.writeStringField("state", JsonFields.wireName(breaker.state()));
                writeReadings("readings", breaker.readings(), json);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        if (!local.alarms().isEmpty()) {
            json.writeArrayFieldStart("alarms");
            for (Alarm alarm : new TreeSet<>(local.alarms())) {
                json.writeStartObject();
                json.writeStringField("code", alarm.code().text());
                json.writeStringField("subject", alarm.subject().text());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static Report.Local local(JsonFields json) {
        return new Report.Local(
                json.has("connection")
                        ? Optional.of(CONNECTIONS.getOrDefault(json.text("connection"), ConnectionState.UNKNOWN))
                        : Optional.empty(),
                json.has("line") ? readings(json.object("line")) : Readings.NONE,
                json.has("held") ? json.ids("held") : Set.of(),
                json.has("alarms") ? Set.copyOf(json.list("alarms", item -> alarm(new JsonFields(item)))) : Set.of(),
                json.has("breakers") ? json.list("breakers", item -> breaker(new JsonFields(item))) : List.of(),
                json.has("barred") ? json.ids("barred") : Set.of());
    }

    private static Report.Breaker breaker(JsonFields json) {
        return new Report.Breaker(
                json.id("id"),
                json.enumValue("state", BreakerState.class).orElse(BreakerState.UNKNOWN),
                readings(json.object("readings")));
    }

    private static Alarm alarm(JsonFields json) {
        return new Alarm(json.id("code"), json.id("subject"));
    }

    private static Report.Source source(JsonFields json) {
        SourceState state = STATES.getOrDefault(json.text("state"), SourceState.UNKNOWN);
        return new Report.Source(json.id("id"), state, readings(json.object("readings")));
    }

    private static void writeReadings(String name, Readings readings, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Quantity> quantity : QUANTITIES.entrySet()) {
            Reading reading = readings.get(quantity.getValue());
            if (reading instanceof Reading.Valid valid) {
                json.writeNumberField(quantity.getKey(), valid.value());
            } else if (reading instanceof Reading.Stale stale) {
                json.writeObjectFieldStart(quantity.getKey());
                json.writeNumberField("stale", stale.value());
                json.writeEndObject();
            } else if (reading == Reading.Missing.UNAVAILABLE) {
                json.writeStringField(quantity.getKey(), "unavailable");
            }
        }
        json.writeEndObject();
    }

    private static Readings readings(JsonFields json) {
        Readings.Builder readings = Readings.builder();
        for (Map.Entry<String, JsonNode> field : json.node().properties()) {
            Quantity quantity = QUANTITIES.get(field.getKey());
            if (quantity != null && !field.getValue().isNull()) {
                readings.with(quantity, reading(field.getValue()));
            }
        }
        return readings.build();
    }

    private static <T extends Enum<T>> Map<String, T> byWireName(T[] constants) {
        var byName = new LinkedHashMap<String, T>();
        Stream.of(constants).forEach(constant -> byName.put(JsonFields.wireName(constant), constant));
        return byName;
    }

    /** Any form that is not understood reads as unavailable, so that one odd value does not void a report. */
    private static Reading reading(JsonNode json) {
        if (json.isNumber()) {
            return Reading.of(json.doubleValue());
        }
        JsonNode stale = json.path("stale");
        return stale.isNumber() && Double.isFinite(stale.doubleValue())
                ? new Reading.Stale(stale.doubleValue())
                : Reading.Missing.UNAVAILABLE;
    }
}
