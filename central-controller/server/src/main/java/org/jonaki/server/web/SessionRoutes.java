package org.jonaki.server.web;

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
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Right;
import org.jonaki.server.people.Sessions;
import org.jspecify.annotations.Nullable;

/** Signing in and out. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class SessionRoutes {
    private final Sessions sessions;

    SessionRoutes(Village village) {
        sessions = village.staff().sessions();
    }

    /** Takes JSON alone, which no form on another site can send, and whole, so that no thread waits for a stranger. */
    @Post("/api/v1/session")
    @Allowed(Right.ANYONE)
    HttpResponse<String> signIn(HttpRequest<?> request, @Body byte @Nullable [] body) throws IOException {
        Form form = Form.read(body).allow("name", "password");
        return opened(
                request,
                sessions.signIn(form.line("name"), form.text("password"), Visit.addressOf(request), Loop.now()));
    }

    @Get("/api/v1/session")
    @Allowed(Right.VIEW)
    String whoAmI(HttpRequest<?> request) {
        return json(Visit.of(request));
    }

    @Delete("/api/v1/session")
    @Allowed(Right.VIEW)
    HttpResponse<?> signOut(HttpRequest<?> request) {
        Visit.of(request).session().ifPresent(sessions::signOut);
        return HttpResponse.noContent().cookie(Visit.cookie(request, "", Duration.ZERO));
    }

    @Put(value = "/api/v1/session/password", consumes = MediaType.ALL)
    @Allowed(Right.VIEW)
    HttpResponse<String> changePassword(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("old", "new");
        Visit visit = Visit.of(request);
        if (visit.session().isEmpty()) {
            throw Refusal.conflict("a token has no password");
        }
        return opened(
                request,
                sessions.changePassword(
                        visit.caller(), form.text("old"), form.text("new"), Visit.addressOf(request), Loop.now()));
    }

    /** The demo's link. It sends the browser straight on, so that the key leaves the address bar. */
    @Get("/enter")
    @Allowed(Right.ANYONE)
    HttpResponse<?> enter(HttpRequest<?> request, @QueryValue(defaultValue = "") String key) throws IOException {
        Optional<String> secret = sessions.follow(key);
        return secret.isEmpty()
                ? HttpResponse.seeOther(URI.create("/sign-in"))
                : HttpResponse.seeOther(URI.create("/")).cookie(Visit.cookie(request, secret.get(), Sessions.LIFE));
    }

    private HttpResponse<String> opened(HttpRequest<?> request, String secret) throws IOException {
        return HttpResponse.ok(json(new Visit(sessions.holderOf(secret).orElseThrow(), Optional.of(secret))))
                .cookie(Visit.cookie(request, secret, Sessions.LIFE));
    }

    private static String json(Visit visit) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("name", visit.caller().name())
                .put("role", Spelling.word(visit.caller().role()))
                .put("csrf_token", visit.csrfToken().orElse(null))
                .toString();
    }
}
