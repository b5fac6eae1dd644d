package org.jonaki.protocol;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** The JSON form of a {@link Lease}. */
final class LeaseJson {
    private LeaseJson() {}

    static void write(Lease lease, ObjectNode json) {
        Lease.Terms terms = lease.terms();
        writeRef(lease.ref(), json.put("cpu", lease.cpu().text()));
        ReportJson.writeRef(lease.answers(), json.putObject("answers"));
        json.put("valid_ms", terms.validity().toMillis());
        json.put("heartbeat_ms", terms.heartbeat().toMillis());
        JsonFields.putIds(json, "shed", terms.shed());
        ArrayNode orders = json.putArray("orders");
        for (Order order : terms.orders()) {
            ObjectNode entry = orders.addObject().put("source", order.source().text());
            if (order instanceof Order.Limit limit) {
                entry.put("limit_w", limit.limitW());
            } else if (order instanceof Order.Run run) {
                entry.put("run", run.run());
            } else if (order instanceof Order.Trim trim) {
                entry.put("trim_hz", trim.hertz()).put("trim_v", trim.volts());
            } else if (order instanceof Order.Switch breaker) {
                entry.put("move", JsonFields.wireName(breaker.move()));
            }
        }
        if (terms.stance() != Lease.Stance.USUAL) {
            json.put(JsonFields.wireName(terms.stance()), true);
        }
        if (!terms.credit().equals(Credit.GOOD)) {
            ObjectNode credit =
                    json.putObject("credit").put("low", terms.credit().low());
            JsonFields.putIds(credit, "barred", terms.credit().barred());
        }
        lease.time().ifPresent(time -> json.put("time_ms", time.toEpochMilli()));
    }

    static Lease read(JsonFields json) {
        var terms = new Lease.Terms(
                Duration.ofMillis(json.unsigned("valid_ms")),
                Duration.ofMillis(json.unsigned("heartbeat_ms")),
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

    static void writeRef(Lease.Ref ref, ObjectNode json) {
        json.put("epoch", ref.epoch()).put("seq", ref.seq());
    }

    static Lease.Ref readRef(JsonFields json) {
        return new Lease.Ref(json.unsigned("epoch"), json.unsigned("seq"));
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
