package org.jonaki.server.api;

import static java.util.Objects.requireNonNull;
import static org.jonaki.server.api.ErrorHandlers.error;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.form.Form;
import org.jspecify.annotations.Nullable;

/** What an operator sees and does. openapi.yaml describes each route. */
@Controller("/api/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class OperatorController {
    private static final int PAGE = 200;

    private static final long ANSWER_WITHIN_S = 10;

    private final WebDependencies village;

    OperatorController(WebDependencies village) {
        this.village = village;
    }

    @Get("/sources")
    @RequiresPermission(Permission.VIEW)
    HttpResponse<String> sources() {
        return list(Listings::sources);
    }

    @Get("/breakers")
    @RequiresPermission(Permission.VIEW)
    HttpResponse<String> breakers() {
        return list(Listings::breakers);
    }

    @Get("/cpus")
    @RequiresPermission(Permission.VIEW)
    HttpResponse<String> cpus() {
        return list(Listings::cpus);
    }

    @Get("/overrides")
    @RequiresPermission(Permission.VIEW)
    HttpResponse<String> overrides() {
        return list(Listings::overrides);
    }

    @Get("/alarms")
    @RequiresPermission(Permission.VIEW)
    HttpResponse<String> alarms() {
        return list(Listings::alarms);
    }

    @Get("/audit")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    HttpResponse<String> audit(@QueryValue(defaultValue = "999999999999999999") String before) throws IOException {
        if (!before.matches("\\d{1,18}")) {
            return error(HttpStatus.BAD_REQUEST, "before must be the id of an entry");
        }
        return HttpResponse.ok(Listings.items(
                village.records().audit().before(Long.parseLong(before), PAGE),
                (row, json) -> json.put("id", row.id())
                        .put("time", row.event().time().toString())
                        .put("person", row.event().byPerson())
                        .put("by", row.event().who())
                        .put("what", row.event().what().english())
                        .put("why", row.event().why().english())));
    }

    @Get(value = "/openapi.yaml", produces = "application/yaml")
    @RequiresPermission(Permission.VIEW)
    byte[] description() throws IOException {
        try (InputStream text = requireNonNull(OperatorController.class.getResourceAsStream("openapi.yaml"))) {
            return text.readAllBytes();
        }
    }

    /** Takes any media type, since curl calls its JSON a form unless it is told otherwise. */
    @Post(value = "/actions", consumes = MediaType.ALL)
    @RequiresPermission(Permission.MAKE_SAFE)
    HttpResponse<String> act(HttpRequest<?> http, @Body @Nullable InputStream body)
            throws IOException, InterruptedException {
        OperatorRequest request =
                ActionRequest.read(Form.read(body), AuthenticatedCaller.of(http).caller());
        Optional<String> flaw =
                request.validate(village.latest().status().balance().site());
        return flaw.isPresent() ? error(HttpStatus.BAD_REQUEST, flaw.get()) : carryOut(request);
    }

    @Get("/shedding-order")
    @RequiresPermission(Permission.VIEW)
    String sheddingOrder() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        village.registry().registry().snapshot().site().categoryIds().stream()
                .map(Id::text)
                .forEach(json.putArray("categories")::add);
        return json.toString();
    }

    @Put(value = "/shedding-order", consumes = MediaType.ALL)
    @RequiresPermission(Permission.OPERATE)
    String setSheddingOrder(HttpRequest<?> http, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("categories", "why");
        village.registry()
                .registry()
                .setSheddingOrder(form.list("categories", Id::new), AuthenticatedCaller.nameIn(http), form.line("why"));
        return sheddingOrder();
    }

    private HttpResponse<String> carryOut(OperatorRequest request) throws InterruptedException {
        CompletableFuture<CommandReply> asked = village.ask(request);
        try {
            CommandReply reply = asked.get(ANSWER_WITHIN_S, TimeUnit.SECONDS);
            if (!reply.answer().accepted()) {
                return error(HttpStatus.CONFLICT, reply.answer().text());
            }
            boolean inForce = village.latest().status().stage() == ControlStatus.Stage.IN_COMMAND;
            String note = inForce
                    ? reply.answer().text()
                    : "It is stored, but NOT in force: this controller is not in command of the village.";
            return reply.stored()
                    ? HttpResponse.status(inForce ? HttpStatus.OK : HttpStatus.ACCEPTED)
                            .body(JsonNodeFactory.instance
                                    .objectNode()
                                    .put("done", request.describe())
                                    .put("note", note)
                                    .toString())
                    : error(
                            HttpStatus.INSUFFICIENT_STORAGE,
                            "it is in force, but could not be stored, so a restart would undo it. Make room on the disk.");
        } catch (ExecutionException | TimeoutException e) {
            asked.cancel(false);
            return error(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "the controller did not answer in time. Look at /api/v1/overrides, and try again.");
        }
    }

    private HttpResponse<String> list(Function<Listings, String> which) {
        CycleSnapshot snapshot = village.latest();
        return snapshot.isStale(PeriodicLoop.now())
                ? ErrorHandlers.stalled()
                : HttpResponse.ok(which.apply(new Listings(snapshot)));
    }
}
