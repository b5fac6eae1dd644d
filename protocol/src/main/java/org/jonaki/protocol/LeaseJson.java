package org.jonaki.protocol;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.stream.Stream;

/** The JSON form of a {@link Lease}. */
final class LeaseJson {
    private LeaseJson() {}

    static void write(Lease lease, ObjectNode json) {
        json.put("cpu", lease.cpu().text());
        writeRef(lease.ref(), json);
        ReportJson.writeRef(lease.answers(), json.putObject("answers"));
        json.put("valid_ms", lease.terms().validity().toMillis());
        json.put("heartbeat_ms", lease.terms().heartbeat().toMillis());
        Fields.putIds(json, "shed", lease.terms().shed());
        ArrayNode orders = json.putArray("orders");
        for (Order order : lease.terms().orders()) {
            ObjectNode entry = orders.addObject().put("source", order.source().text());
            if (order instanceof Order.Limit limit) {
                entry.put("limit_w", limit.limitW());
            } else if (order instanceof Order.Run run) {
                entry.put("run", run.run());
            }
        }
    }

    static Lease read(Fields json) {
        var terms = new Lease.Terms(
                Duration.ofMillis(json.count("valid_ms")),
                Duration.ofMillis(json.count("heartbeat_ms")),
                json.ids("shed"),
                json.objects("orders").flatMap(LeaseJson::orders).toList());
        return new Lease(
                json.id("microgrid"), json.id("cpu"), readRef(json), ReportJson.readRef(json.object("answers")), terms);
    }

    static void writeRef(Lease.Ref ref, ObjectNode json) {
        json.put("epoch", ref.epoch()).put("seq", ref.seq());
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
