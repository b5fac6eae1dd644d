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
        Fields.writeIds("shed", lease.terms().shed(), json);
        json.writeArrayFieldStart("orders");
        for (Order order : lease.terms().orders()) {
            json.writeStartObject();
            json.writeStringField("source", order.source().text());
            if (order instanceof Order.Limit limit) {
                json.writeNumberField("limit_w", limit.limitW());
            } else if (order instanceof Order.Run run) {
                json.writeBooleanField("run", run.run());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        if (lease.terms().energise()) {
            json.writeBooleanField("energise", true);
        }
        if (lease.time().isPresent()) {
            json.writeNumberField("time_ms", lease.time().get().toEpochMilli());
        }
    }

    static Lease read(Fields json) {
        var terms = new Lease.Terms(
                Duration.ofMillis(json.count("valid_ms")),
                Duration.ofMillis(json.count("heartbeat_ms")),
                json.ids("shed"),
                json.list("orders", Fields::new).stream()
                        .flatMap(LeaseJson::orders)
                        .toList(),
                json.has("energise") && json.flag("energise"));
        return new Lease(
                json.id("microgrid"),
                json.id("cpu"),
                readRef(json),
                ReportJson.readRef(json.object("answers")),
                terms,
                json.has("time_ms") ? Optional.of(Instant.ofEpochMilli(json.whole("time_ms"))) : Optional.empty());
    }

    static void writeRef(Lease.Ref ref, JsonGenerator json) throws IOException {
        json.writeNumberField("epoch", ref.epoch());
        json.writeNumberField("seq", ref.seq());
    }

    static Lease.Ref readRef(Fields json) {
        return new Lease.Ref(json.count("epoch"), json.count("seq"));
    }

    /** An entry with neither field is an order of a later version, and is passed over. */
    private static Stream<Order> orders(Fields entry) {
        Stream.Builder<Order> orders = Stream.builder();
        if (entry.has("limit_w")) {
            orders.add(new Order.Limit(entry.id("source"), entry.whole("limit_w")));
        }
        if (entry.has("run")) {
            orders.add(new Order.Run(entry.id("source"), entry.flag("run")));
        }
        return orders.build();
    }
}
