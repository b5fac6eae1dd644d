package org.jonaki.server.web;

import static org.jonaki.server.web.Listings.put;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;
import org.jonaki.control.Status;
import org.jonaki.control.balance.Balance;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.people.Right;

/** The controller's health, and the village in a few figures. openapi.yaml describes both. */
@Controller
final class StatusRoutes {
    private final Village village;

    StatusRoutes(Village village) {
        this.village = village;
    }

    @Get("/health")
    @Allowed(Right.ANYONE)
    HttpResponse<Map<String, String>> health() {
        Snapshot snapshot = village.latest();
        boolean stalled = snapshot.isStale(Loop.now());
        boolean ready = !stalled && snapshot.status().stage() == Status.Stage.IN_COMMAND;
        return HttpResponse.status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .body(Map.of(
                        "status", stalled ? "stalled" : word(snapshot.status().stage())));
    }

    @Get("/api/v1/status")
    @Allowed(Right.VIEW)
    HttpResponse<String> status() {
        Snapshot snapshot = village.latest();
        if (snapshot.isStale(Loop.now())) {
            return Errors.stalled();
        }
        Status status = snapshot.status();
        Balance balance = status.balance();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("time", snapshot.time().toString());
        put(json, "frequency_hz", status.frequencyHz());
        put(json, "load_kw", status.loadKw());
        put(json, "generation_kw", status.generationKw());
        put(json, "pv_kw", Balance.totalKw(balance.arrays()));
        put(json, "battery_kw", Balance.totalKw(balance.batteries()));
        put(json, "genset_kw", Balance.totalKw(balance.gensets()));
        put(json, "import_kw", status.importKw());
        put(json, "battery_soc", balance.storage().soc());
        json.put("cpus_online", status.cpusOnline())
                .put("cpus_total", status.cpus().size());
        status.shed().stream().map(Id::text).forEach(json.putArray("shed")::add);
        json.put("rotating", status.decisions().shedding().isRotating())
                .put("emergency_stop", status.directives().isEmergency())
                .put("strategy", balance.site().dispatch().strategy().word())
                .put("fallback", status.planTrouble().orElse(null))
                .put("reason", status.reason());
        return HttpResponse.ok(json.toString());
    }

    private static String word(Status.Stage stage) {
        return stage == Status.Stage.IN_COMMAND ? "ready" : Spelling.word(stage);
    }
}
