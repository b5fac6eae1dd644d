package org.jonaki.server.api;

import static org.jonaki.server.api.Listings.put;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.auth.Permission;

/** The controller's health, and the village in a few figures. openapi.yaml describes both. */
@Controller
final class StatusController {
    private final WebDependencies village;

    StatusController(WebDependencies village) {
        this.village = village;
    }

    @Get("/health")
    @RequiresPermission(Permission.PUBLIC)
    HttpResponse<Map<String, String>> health() {
        CycleSnapshot snapshot = village.latest();
        boolean stalled = snapshot.isStale(PeriodicLoop.now());
        boolean ready = !stalled && snapshot.status().stage() == ControlStatus.Stage.IN_COMMAND;
        return HttpResponse.status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .body(Map.of(
                        "status", stalled ? "stalled" : word(snapshot.status().stage())));
    }

    @Get("/api/v1/status")
    @RequiresPermission(Permission.VIEW)
    HttpResponse<String> status() {
        CycleSnapshot snapshot = village.latest();
        if (snapshot.isStale(PeriodicLoop.now())) {
            return ErrorHandlers.stalled();
        }
        ControlStatus status = snapshot.status();
        PowerBalance balance = status.balance();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("time", snapshot.time().toString());
        put(json, "frequency_hz", status.frequencyHz());
        put(json, "load_kw", status.loadKw());
        put(json, "generation_kw", status.generationKw());
        put(json, "pv_kw", PowerBalance.totalKw(balance.arrays()));
        put(json, "battery_kw", PowerBalance.totalKw(balance.batteries()));
        put(json, "genset_kw", PowerBalance.totalKw(balance.gensets()));
        put(json, "import_kw", status.importKw());
        put(json, "battery_soc", balance.storage().soc());
        json.put("cpus_online", status.cpusOnline())
                .put("cpus_total", status.cpus().size());
        status.shed().stream().map(Id::text).forEach(json.putArray("shed")::add);
        json.put("rotating", status.decisions().shedding().isRotating())
                .put("emergency_stop", status.directives().isEmergencyStop())
                .put("strategy", balance.site().dispatch().strategy().word())
                .put("fallback", status.planTrouble().orElse(null))
                .put("reason", status.reason());
        return HttpResponse.ok(json.toString());
    }

    private static String word(ControlStatus.Stage stage) {
        return stage == ControlStatus.Stage.IN_COMMAND ? "ready" : Spelling.word(stage);
    }
}
