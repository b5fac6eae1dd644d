package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.auth.TokenStore;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.auth.UserStore;
import org.jonaki.server.form.Form;
import org.jspecify.annotations.Nullable;

/** People and tokens, for administrators. */
@Controller("/api/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class UserController {
    private final UserStore people;
    private final TokenStore tokens;

    UserController(WebDependencies village) {
        people = village.staff().users();
        tokens = village.staff().tokens();
    }

    @Get("/people")
    @RequiresPermission(Permission.ADMINISTER)
    String people() throws IOException {
        return Listings.items(people.all(), (person, json) -> describe(person.name(), person.role(), json));
    }

    @Put(value = "/people/{name}", consumes = MediaType.ALL)
    @RequiresPermission(Permission.ADMINISTER)
    String put(HttpRequest<?> request, String name, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("role", "password", "new");
        if (form.flag("new")
                && people.all().stream().map(Caller::name).anyMatch(UserStore.normaliseName(name)::equals)) {
            throw RefusalException.conflict("there is somebody of that name already");
        }
        Caller person = people.put(
                name,
                form.optional("role", key -> form.choice(key, UserRole.class)),
                form.optional("password", form::text),
                AuthenticatedCaller.nameIn(request));
        return describe(person.name(), person.role(), JsonNodeFactory.instance.objectNode())
                .toString();
    }

    @Delete("/people/{name}")
    @RequiresPermission(Permission.ADMINISTER)
    HttpResponse<?> remove(HttpRequest<?> request, String name) throws IOException {
        people.remove(name, AuthenticatedCaller.nameIn(request));
        return HttpResponse.noContent();
    }

    @Get("/tokens")
    @RequiresPermission(Permission.ADMINISTER)
    String tokens() throws IOException {
        return Listings.items(
                tokens.all(),
                (token, json) -> describe(token.name(), token.role(), json)
                        .put("made", token.created().toString()));
    }

    @Post(value = "/tokens", consumes = MediaType.ALL)
    @RequiresPermission(Permission.ADMINISTER)
    HttpResponse<String> make(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("name", "role");
        UserRole role = form.choice("role", UserRole.class);
        String secret = tokens.create(form.line("name"), role, AuthenticatedCaller.nameIn(request));
        return HttpResponse.created(
                describe(UserStore.normaliseName(form.line("name")), role, JsonNodeFactory.instance.objectNode())
                        .put("token", secret)
                        .toString());
    }

    @Delete("/tokens/{name}")
    @RequiresPermission(Permission.ADMINISTER)
    HttpResponse<?> revoke(HttpRequest<?> request, String name) throws IOException {
        tokens.revoke(name, AuthenticatedCaller.nameIn(request));
        return HttpResponse.noContent();
    }

    private static ObjectNode describe(String name, UserRole role, ObjectNode json) {
        return json.put("name", name).put("role", Spelling.word(role));
    }
}
