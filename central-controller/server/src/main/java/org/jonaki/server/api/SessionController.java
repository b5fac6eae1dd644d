package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.auth.SessionStore;
import org.jonaki.server.form.Form;
import org.jspecify.annotations.Nullable;

/** Signing in and out. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class SessionController {
    private final SessionStore sessions;

    SessionController(WebDependencies village) {
        sessions = village.staff().sessions();
    }

    /** Takes JSON alone, which no form on another site can send, and whole, so that no thread waits for a stranger. */
    @Post("/api/v1/session")
    @RequiresPermission(Permission.PUBLIC)
    HttpResponse<String> signIn(HttpRequest<?> request, @Body byte @Nullable [] body) throws IOException {
        Form form = Form.read(body).allow("name", "password");
        return opened(
                request,
                sessions.signIn(
                        form.line("name"),
                        form.text("password"),
                        AuthenticatedCaller.addressOf(request),
                        PeriodicLoop.now()));
    }

    @Get("/api/v1/session")
    @RequiresPermission(Permission.VIEW)
    String whoAmI(HttpRequest<?> request) {
        return json(AuthenticatedCaller.of(request));
    }

    @Delete("/api/v1/session")
    @RequiresPermission(Permission.VIEW)
    HttpResponse<?> signOut(HttpRequest<?> request) {
        AuthenticatedCaller.of(request).session().ifPresent(sessions::signOut);
        return HttpResponse.noContent().cookie(AuthenticatedCaller.cookie(request, "", Duration.ZERO));
    }

    @Put(value = "/api/v1/session/password", consumes = MediaType.ALL)
    @RequiresPermission(Permission.VIEW)
    HttpResponse<String> changePassword(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("old", "new");
        AuthenticatedCaller visit = AuthenticatedCaller.of(request);
        if (visit.session().isEmpty()) {
            throw RefusalException.conflict("a token has no password");
        }
        return opened(
                request,
                sessions.changePassword(
                        visit.caller(),
                        form.text("old"),
                        form.text("new"),
                        AuthenticatedCaller.addressOf(request),
                        PeriodicLoop.now()));
    }

    /** The demo's link. It sends the browser straight on, so that the key leaves the address bar. */
    @Get("/enter")
    @RequiresPermission(Permission.PUBLIC)
    HttpResponse<?> enter(HttpRequest<?> request, @QueryValue(defaultValue = "") String key) throws IOException {
        Optional<String> secret = sessions.signInWithKey(key);
        return secret.isEmpty()
                ? HttpResponse.seeOther(URI.create("/sign-in"))
                : HttpResponse.seeOther(URI.create("/"))
                        .cookie(AuthenticatedCaller.cookie(request, secret.get(), SessionStore.LIFETIME));
    }

    private HttpResponse<String> opened(HttpRequest<?> request, String secret) throws IOException {
        return HttpResponse.ok(json(
                        new AuthenticatedCaller(sessions.authenticate(secret).orElseThrow(), Optional.of(secret))))
                .cookie(AuthenticatedCaller.cookie(request, secret, SessionStore.LIFETIME));
    }

    private static String json(AuthenticatedCaller visit) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("name", visit.caller().name())
                .put("role", Spelling.word(visit.caller().role()))
                .put("csrf_token", visit.csrfToken().orElse(null))
                .toString();
    }
}
