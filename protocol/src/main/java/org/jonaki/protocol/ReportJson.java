package org.jonaki.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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

    static void write(Report report, ObjectNode json) {
        writeRef(report.ref(), json.put("cpu", report.cpu().text()));
        report.following().ifPresent(lease -> LeaseJson.writeRef(lease, json.putObject("following")));
        write(report.meter(), json.putObject("meter"));
        ArrayNode sources = json.putArray("sources");
        report.sources().forEach(source -> addDevice(sources, source.id(), source.state(), source.readings()));
        JsonFields.putIds(json, "served", report.served());
        JsonFields.putIds(json, "shed", report.shed());
        write(report.local(), json);
    }

    static Report read(JsonFields json) {
        return new Report(
                json.id("microgrid"),
                json.id("cpu"),
                readRef(json),
                json.optional("following").map(LeaseJson::readRef),
                readings(json.object("meter")),
                json.objects("sources", ReportJson::source),
                json.ids("served"),
                json.ids("shed"),
                local(json));
    }

    static void writeRef(Report.Ref ref, ObjectNode json) {
        json.put("boot", ref.boot().text()).put("seq", ref.seq());
    }

    static Report.Ref readRef(JsonFields json) {
        return new Report.Ref(json.id("boot"), json.unsigned("seq"));
    }

    /** What is empty is left out. */
    private static void write(Report.Local local, ObjectNode json) {
        local.connection().ifPresent(state -> json.put("connection", JsonFields.wireName(state)));
        if (!local.line().equals(Readings.NONE)) {
            write(local.line(), json.putObject("line"));
        }
        if (!local.barred().isEmpty()) {
            JsonFields.putIds(json, "barred", local.barred());
        }
        if (!local.held().isEmpty()) {
            JsonFields.putIds(json, "held", local.held());
        }
        for (Report.Breaker breaker : local.breakers()) {
            addDevice(json.withArrayProperty("breakers"), breaker.id(), breaker.state(), breaker.readings());
        }
        for (Alarm alarm : new TreeSet<>(local.alarms())) {
            ObjectNode entry = json.withArrayProperty("alarms").addObject();
            entry.put("code", alarm.code().text())
                    .put("subject", alarm.subject().text());
        }
    }

    private static void addDevice(ArrayNode list, Id id, Enum<?> state, Readings readings) {
        ObjectNode entry = list.addObject().put("id", id.text()).put("state", JsonFields.wireName(state));
        write(readings, entry.putObject("readings"));
    }

    private static Report.Local local(JsonFields json) {
        return new Report.Local(
                json.has("connection")
                        ? Optional.of(CONNECTIONS.getOrDefault(json.text("connection"), ConnectionState.UNKNOWN))
                        : Optional.empty(),
                json.optional("line").map(ReportJson::readings).orElse(Readings.NONE),
                json.has("held") ? json.ids("held") : Set.of(),
                json.has("alarms") ? Set.copyOf(json.objects("alarms", ReportJson::alarm)) : Set.of(),
                json.has("breakers") ? json.objects("breakers", ReportJson::breaker) : List.of(),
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

    private static void write(Readings readings, ObjectNode json) {
        QUANTITIES.forEach((name, quantity) -> {
            Reading reading = readings.get(quantity);
            if (reading instanceof Reading.Valid valid) {
                json.put(name, valid.value());
            } else if (reading instanceof Reading.Stale stale) {
                json.putObject(name).put("stale", stale.value());
            } else if (reading == Reading.Missing.UNAVAILABLE) {
                json.put(name, "unavailable");
            }
        });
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
