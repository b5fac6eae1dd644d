package org.jonaki.server.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.Status;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.auth.SessionStore;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.request.FreeText;
import org.jspecify.annotations.Nullable;

/** The caller's own session. {@link PublicController} opens it. */
@Controller("/api/v1/session")
@ApiRoutes
@Secured(Access.VIEW)
record SessionController(SessionStore sessions) {
    /** @param csrfToken to be sent as X-CSRF-Token with each change; null for a token */
    record SessionInfo(String name, UserRole role, @Nullable String csrfToken) {
        static SessionInfo of(AuthenticatedCaller caller) {
            return new SessionInfo(
                    caller.getName(), caller.caller().role(), caller.csrfToken().orElse(null));
        }
    }

    @Introspected
    record PasswordChange(
            @NotNull @FreeText String old,
            @JsonProperty("new") @NotNull @FreeText String replacement) {}

    /** Who is calling: a person or a token. */
    @Get
    SessionInfo whoAmI(HttpRequest<?> request) {
        return SessionInfo.of(AuthenticatedCaller.of(request));
    }

    /** Sign out. */
    @Delete
    @Status(HttpStatus.NO_CONTENT)
    HttpResponse<Void> signOut(HttpRequest<?> request) {
        AuthenticatedCaller.of(request).session().ifPresent(sessions::signOut);
        return HttpResponse.<Void>noContent().cookie(cookie(request, "", Duration.ZERO));
    }

    /** Change one's own password, which ends one's other sessions and sets a new cookie. */
    @Put("/password")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "401", ref = "Error")
    HttpResponse<SessionInfo> changePassword(HttpRequest<?> request, @Body PasswordChange body) throws IOException {
        AuthenticatedCaller caller = AuthenticatedCaller.of(request);
        if (caller.session().isEmpty()) {
            throw RefusalException.conflict("auth.token-has-no-password");
        }
        String address = AdmissionRule.clientAddress(request);
        String secret =
                sessions.changePassword(caller.caller(), body.old(), body.replacement(), address, PeriodicLoop.now());
        return opened(request, secret, sessions);
    }

    static HttpResponse<SessionInfo> opened(HttpRequest<?> request, String secret, SessionStore sessions)
            throws IOException {
        var caller = new AuthenticatedCaller(sessions.authenticate(secret).orElseThrow(), Optional.of(secret));
        return HttpResponse.ok(SessionInfo.of(caller)).cookie(cookie(request, secret, SessionStore.LIFETIME));
    }

    static Cookie cookie(HttpRequest<?> request, String secret, Duration lifetime) {
        return Cookie.of(CallerFetcher.cookieName(request), secret)
                .path("/")
                .maxAge(lifetime)
                .httpOnly(true)
                .secure(request.isSecure())
                .sameSite(SameSite.Strict);
    }
}
