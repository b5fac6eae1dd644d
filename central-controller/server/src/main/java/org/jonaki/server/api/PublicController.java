package org.jonaki.server.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.server.auth.SessionStore;
import org.jonaki.server.enrolment.JoinService;
import org.jonaki.server.request.FreeText;

/** The routes of the API that need neither a session nor a token. */
@Controller
@Secured(Access.PUBLIC)
@ExecuteOn(TaskExecutors.BLOCKING)
record PublicController(ControlAccess control, JoinService joining, SessionStore sessions) {
    /** @param status ready, no-broker, listening, standing-by or stalled */
    record Health(String status) {}

    @Introspected
    record SignIn(@NotNull String name, @NotNull @FreeText String password) {}

    /** A later agent may send more keys. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    @Introspected
    record Enrolment(
            @NotNull @FreeText String publicKey,
            @NotNull String proof,
            Optional<String> secret,
            Optional<String> formerKey) {}

    /** Whether the controller is in command. */
    @Get("/health")
    @ApiResponse(responseCode = "200", description = "It is ready")
    @ApiResponse(responseCode = "503", description = "It is not", useReturnTypeSchema = true)
    HttpResponse<Health> health() {
        ControlSnapshot snapshot = control.snapshot();
        boolean stalled = snapshot.isStale(PeriodicLoop.now());
        return !stalled && snapshot.isInCommand()
                ? HttpResponse.ok(new Health("ready"))
                : HttpResponse.status(HttpStatus.SERVICE_UNAVAILABLE)
                        .body(new Health(stalled ? "stalled" : Spelling.word(snapshot.mode())));
    }

    /** Sign in, which sets the cookie. It takes only application/json, which no form on another site can send. */
    @Post("/api/v1/session")
    @ApiResponse(responseCode = "401", ref = "Error")
    @ApiResponse(responseCode = "429", ref = "Error")
    HttpResponse<SessionController.SessionInfo> signIn(HttpRequest<?> request, @Body SignIn body) throws IOException {
        String secret =
                sessions.signIn(body.name(), body.password(), AdmissionRule.clientAddress(request), PeriodicLoop.now());
        return SessionController.opened(request, secret, sessions);
    }

    /** The demo's link. It sends the browser straight on, so that the key leaves the address bar. */
    @Hidden
    @Get("/enter")
    HttpResponse<Void> enter(HttpRequest<?> request, @QueryValue(defaultValue = "") String key) throws IOException {
        Optional<String> secret = sessions.signInWithKey(key);
        MutableHttpResponse<Void> response = HttpResponse.seeOther(URI.create(secret.isEmpty() ? "/sign-in" : "/"));
        secret.ifPresent(value -> response.cookie(SessionController.cookie(request, value, SessionStore.LIFETIME)));
        return response;
    }

    /** Give a CPU its certificate, or renew it. Agents call this, and docs/protocol.md describes the grant. */
    @Post(EnrolmentRequest.PATH)
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "403", ref = "Error")
    JsonNode enrol(@Body Enrolment body) throws IOException {
        try {
            return joining.enrol(new EnrolmentRequest(
                            Pem.publicKey(body.publicKey()), body.proof(), body.secret(), body.formerKey()))
                    .json();
        } catch (IllegalArgumentException e) {
            throw RefusalException.malformed("enrolment.bad-key", String.valueOf(e.getMessage()));
        }
    }

    /** The site's certificate authority, as PEM. A phone that installs it stops warning about the console. */
    @Get(value = "/authority.crt", produces = "application/x-x509-ca-cert")
    String authority() {
        return Pem.of(joining.authority().certificate());
    }
}
