package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.genset.RunHours;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Battery;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;

/** A snapshot as the JSON lists of the API. */
record Listings(CycleSnapshot snapshot) {
    static void put(ObjectNode json, String name, OptionalDouble figure) {
        figure.ifPresentOrElse(value -> json.put(name, Math.round(value * 1000) / 1000.0), () -> json.putNull(name));
    }

    static <T> String items(List<T> all, BiConsumer<T, ObjectNode> writer) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode items = json.putArray("items");
        all.forEach(one -> writer.accept(one, items.addObject()));
        return json.toString();
    }

    String sources() {
        return items(status().balance().sources().toList(), (seen, json) -> {
            json.put("id", seen.id().text())
                    .put("kind", seen.source().kind())
                    .put("state", Spelling.word(seen.state()))
                    .put("mode", mode(seen.id()));
            put(json, "kw", seen.kw());
            if (seen.source() instanceof Battery) {
                put(json, "soc", seen.soc());
            }
            status().gensets().stream()
                    .filter(one -> one.genset().id().equals(seen.id()))
                    .forEach(one -> {
                        RunHours.Counters page = status().decisions().logbook().of(one.genset());
                        json.put("locked_out", one.isLockedOut());
                        put(json, "fuel_level", seen.readings().valid(Quantity.FUEL_LEVEL));
                        put(json, "run_h", hours(page.run()));
                        put(json, "since_service_h", hours(page.sinceService()));
                    });
        });
    }

    String breakers() {
        return items(status().network().switchboard().all(), (one, json) -> {
            Id id = one.line().id();
            BreakerTelemetry seen = status().balance().topology().breaker(id);
            json.put("id", id.text())
                    .put("kind", Spelling.word(one.line().kind()))
                    .put("state", Spelling.word(seen.state()))
                    .put("phase", Spelling.word(one.phase()))
                    .put("mode", mode(id))
                    .put("trips", one.trips())
                    .put("dead", status().isDeadBehind(id));
            put(json, "kw", seen.kw());
            put(json, "voltage_v", seen.readings().valid(Quantity.VOLTAGE_V));
            ArrayNode holders = json.putArray("locked_out_by");
            requestsOn(id)
                    .filter(request -> request.action() == OperatorAction.LOCK_OUT)
                    .forEach(request -> holders.add(request.who()));
            status().network().ties().agreements().stream()
                    .filter(deal -> deal.tie().id().equals(id))
                    .forEach(deal -> put(json, "agreed_kw", OptionalDouble.of(-deal.inflowKw())));
        });
    }

    String cpus() {
        Map<Id, Map<Id, Double>> missedS = status().decisions().shedding().unservedS(status().now());
        return items(status().cpus(), (one, json) -> {
            json.put("id", one.cpu().id().text())
                    .put("name", one.cpu().name())
                    .put("online", one.report().isPresent());
            put(json, "load_kw", one.loadKw());
            ArrayNode shed = json.putArray("shed");
            ObjectNode missed = json.putObject("missed_h");
            for (Id category : one.cpu().categories()) {
                if (one.shed().contains(category)) {
                    shed.add(category.text());
                }
                put(
                        missed,
                        category.text(),
                        OptionalDouble.of(
                                missedS.getOrDefault(one.cpu().id(), Map.of()).getOrDefault(category, 0.0) / 3_600));
            }
        });
    }

    String overrides() {
        return items(status().directives().all(), (one, json) -> {
            OperatorRequest request = one.request();
            json.put("action", Spelling.word(request.action()))
                    .put("subject", request.subject().isEmpty() ? null : request.subject())
                    .put("by", request.who())
                    .put("why", request.why())
                    .put("given", one.givenAt().toString())
                    .put(
                            "until",
                            snapshot.remaining(one)
                                    .map(left -> snapshot.time().plus(left).toString())
                                    .orElse(null));
            put(json, "kw", request.kw());
        });
    }

    String alarms() {
        return items(
                status().alarms(),
                (one, json) -> json.put("id", one.id())
                        .put("severity", Spelling.word(one.severity()))
                        .put("text", one.text())
                        .put("raised", one.raised().toString())
                        .put("active", one.active())
                        .put("acknowledged_by", one.acknowledgedBy().orElse(null)));
    }

    private String mode(Id subject) {
        return requestsOn(subject)
                .map(OperatorRequest::action)
                .filter(OperatorAction::isOverride)
                .map(Spelling::word)
                .findFirst()
                .orElse("auto");
    }

    private Stream<OperatorRequest> requestsOn(Id subject) {
        return status().directives().all().stream()
                .map(StandingOrders.StandingOrder::request)
                .filter(request -> request.subject().equals(subject.text()));
    }

    private ControlStatus status() {
        return snapshot.status();
    }

    private static OptionalDouble hours(Duration time) {
        return OptionalDouble.of((double) time.toSeconds() / 3_600);
    }
}
