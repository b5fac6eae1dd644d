package org.jonaki.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** The JSON form of a {@link Lease}. */
final class LeaseJson {
    private LeaseJson() {}

    static void write(Lease lease, JsonGenerator json) throws IOException {
        json.writeStringField("cpu", lease.cpu().text());
        writeRef(lease.ref(), json);
        json.writeObjectFieldStart("answers");
        ReportJson.writeRef(lease.answers(), json);
        json.writeEndObject();
        json.writeNumberField("valid_ms", lease.terms().validity().toMillis());
        json.writeNumberField("heartbeat_ms", lease.terms().heartbeat().toMillis());
        JsonFields.writeIds("shed", lease.terms().shed(), json);
        json.writeArrayFieldStart("orders");
        for (Order order : lease.terms().orders()) {
            json.writeStartObject();
            json.writeStringField("source", order.source().text());
            if (order instanceof Order.Limit limit) {
                json.writeNumberField("limit_w", limit.limitW());
            } else if (order instanceof Order.Run run) {
                json.writeBooleanField("run", run.run());
            } else if (order instanceof Order.Trim trim) {
                json.writeNumberField("trim_hz", trim.hertz());
                json.writeNumberField("trim_v", trim.volts());
            } else if (order instanceof Order.Switch breaker) {
                json.writeStringField("move", JsonFields.wireName(breaker.move()));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        if (lease.terms().stance() != Lease.Stance.USUAL) {
            json.writeBooleanField(JsonFields.wireName(lease.terms().stance()), true);
        }
        if (!lease.terms().credit().equals(Credit.GOOD)) {
            json.writeObjectFieldStart("credit");
            json.writeBooleanField("low", lease.terms().credit().low());
            JsonFields.writeIds("barred", lease.terms().credit().barred(), json);
            json.writeEndObject();
        }
        if (lease.time().isPresent()) {
            json.writeNumberField("time_ms", lease.time().get().toEpochMilli());
        }
    }

    static Lease read(JsonFields json) {
        var terms = new Lease.Terms(
                Duration.ofMillis(json.nonNegativeInteger("valid_ms")),
                Duration.ofMillis(json.nonNegativeInteger("heartbeat_ms")),
                json.ids("shed"),
                json.list("orders", JsonFields::new).stream()
                        .flatMap(LeaseJson::orders)
                        .toList(),
                Stream.of(Lease.Stance.HALT, Lease.Stance.ISOLATE, Lease.Stance.ENERGISE)
                        .filter(stance ->
                                json.has(JsonFields.wireName(stance)) && json.bool(JsonFields.wireName(stance)))
                        .findFirst()
                        .orElse(Lease.Stance.USUAL),
                json.optional("credit")
                        .map(credit -> new Credit(credit.bool("low"), credit.ids("barred")))
                        .orElse(Credit.GOOD));
        return new Lease(
                json.id("microgrid"),
                json.id("cpu"),
                readRef(json),
                ReportJson.readRef(json.object("answers")),
                terms,
                json.has("time_ms") ? Optional.of(Instant.ofEpochMilli(json.integer("time_ms"))) : Optional.empty());
    }

    static void writeRef(Lease.Ref ref, JsonGenerator json) throws IOException {
        json.writeNumberField("epoch", ref.epoch());
        json.writeNumberField("seq", ref.seq());
    }

    static Lease.Ref readRef(JsonFields json) {
        return new Lease.Ref(json.nonNegativeInteger("epoch"), json.nonNegativeInteger("seq"));
    }

    /** An entry with none of these fields is an order of a later version, and is passed over. */
    private static Stream<Order> orders(JsonFields entry) {
        Stream.Builder<Order> orders = Stream.builder();
        if (entry.has("limit_w")) {
            orders.add(new Order.Limit(entry.id("source"), entry.integer("limit_w")));
        }
        if (entry.has("run")) {
            orders.add(new Order.Run(entry.id("source"), entry.bool("run")));
        }
        if (entry.has("trim_hz")) {
            orders.add(new Order.Trim(entry.id("source"), entry.number("trim_hz"), entry.number("trim_v")));
        }
        if (entry.has("move")) {
            entry.enumValue("move", Order.Move.class)
                    .ifPresent(move -> orders.add(new Order.Switch(entry.id("source"), move)));
        }
        return orders.build();
    }
}
