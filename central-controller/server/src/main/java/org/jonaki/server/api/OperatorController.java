package org.jonaki.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.io.InputStream;
import java.security.Principal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.api.ErrorHandlers.ControllerFailureException;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.enrolment.CpuRegistry;
import org.jonaki.server.i18n.ResponseText;
import org.jonaki.server.request.RequestValues;

/** What an operator does, the audit trail of it, and the API's own description. */
@Controller("/api/v1")
@ApiRoutes
record OperatorController(ControlAccess control, CpuRegistry registry, SqliteAuditTrail audit) {
    private static final int PAGE_SIZE = 200;
    private static final long REPLY_TIMEOUT_S = 10;

    /**
     * @param done the request, in words
     * @param note what to expect
     */
    record ActionResult(CodedText done, CodedText note) {}

    /** @param categories the most important first */
    record SheddingOrder(List<Id> categories) {}

    @Introspected
    record SheddingOrderChange(
            @NotNull List<Id> categories, @NotNull String why) {}

    /** @param person false for what the controller did by itself */
    record AuditItem(long id, Instant time, boolean person, String by, CodedText what, CodedText why) {}

    /**
     * Ask something of the controller. 400 is a request that is wrong at any time, and 409 one that is wrong now. After
     * 507 it is in force, but a restart would undo it.
     */
    @Post("/actions")
    @Secured(Access.MAKE_SAFE)
    @ApiResponse(responseCode = "200", description = "In force and stored")
    @ApiResponse(responseCode = "202", description = "Stored, but not in command", useReturnTypeSchema = true)
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    @ApiResponse(responseCode = "503", ref = "Error")
    @ApiResponse(responseCode = "507", ref = "Error")
    HttpResponse<ActionResult> act(HttpRequest<?> http, @Body ActionRequest body) throws InterruptedException {
        OperatorRequest request = body.toRequestOf(AuthenticatedCaller.of(http).caller());
        request.validate(control.snapshot().site()).ifPresent(error -> {
            throw new RefusalException(RefusalException.Kind.MALFORMED, error);
        });
        CommandReply reply = submit(request);
        if (!reply.answer().accepted()) {
            throw new RefusalException(
                    RefusalException.Kind.CONFLICT, reply.answer().text());
        }
        if (!reply.stored()) {
            throw new ControllerFailureException(HttpStatus.INSUFFICIENT_STORAGE, "api.not-stored");
        }
        boolean inForce = control.snapshot().isInCommand();
        CodedText note = inForce ? reply.answer().text() : CodedText.of("api.only-stored");
        HttpStatus status = inForce ? HttpStatus.OK : HttpStatus.ACCEPTED;
        return ResponseText.attach(HttpResponse.status(status).body(new ActionResult(request.describe(), note)), note);
    }

    /** The categories, in the order in which they are kept on in a shortage. */
    @Get("/shedding-order")
    @Secured(Access.VIEW)
    SheddingOrder sheddingOrder() {
        return new SheddingOrder(registry.snapshot().site().categoryIds());
    }

    /** Set which loads go first in a shortage. The first category stays first. It is in force from the next cycle. */
    @Put("/shedding-order")
    @Secured(Access.OPERATE)
    @ApiResponse(responseCode = "400", ref = "Error")
    SheddingOrder setSheddingOrder(Principal caller, @Body SheddingOrderChange body) throws IOException {
        registry.setSheddingOrder(body.categories(), caller.getName(), body.why());
        return sheddingOrder();
    }

    /**
     * Who did what, and why: up to 200 entries, the newest first.
     *
     * @param before the id of the oldest entry that you have
     */
    @Get("/audit")
    @Secured(Access.VIEW_CUSTOMERS)
    @ApiResponse(responseCode = "400", ref = "Error")
    ItemList<AuditItem> audit(@QueryValue @Schema(type = "integer", format = "int64") Optional<String> before)
            throws IOException {
        return ItemList.of(audit.before(RequestValues.rowsBefore(before), PAGE_SIZE), row -> {
            AuditTrail.Event event = row.event();
            return new AuditItem(row.id(), event.time(), event.byPerson(), event.who(), event.what(), event.why());
        });
    }

    /** This description. */
    @Get(value = "/openapi.yaml", produces = "application/yaml")
    @Secured(Access.VIEW)
    String openApi() throws IOException {
        try (InputStream yaml = requireNonNull(getClass().getResourceAsStream("/META-INF/swagger/openapi.yml"))) {
            return new String(yaml.readAllBytes(), UTF_8);
        }
    }

    private CommandReply submit(OperatorRequest request) throws InterruptedException {
        CompletableFuture<CommandReply> reply = control.submit(request);
        try {
            return reply.get(REPLY_TIMEOUT_S, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            reply.cancel(false);
            throw new ControllerFailureException(HttpStatus.SERVICE_UNAVAILABLE, "api.too-slow");
        }
    }
}
