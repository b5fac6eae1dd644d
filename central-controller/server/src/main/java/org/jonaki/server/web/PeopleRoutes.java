package org.jonaki.server.web;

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
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Caller;
import org.jonaki.server.people.People;
import org.jonaki.server.people.Right;
import org.jonaki.server.people.Role;
import org.jonaki.server.people.Tokens;
import org.jspecify.annotations.Nullable;

/** People and tokens, for administrators. */
@Controller("/api/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class PeopleRoutes {
    private final People people;
    private final Tokens tokens;

    PeopleRoutes(Village village) {
        people = village.staff().people();
        tokens = village.staff().tokens();
    }

    @Get("/people")
    @Allowed(Right.ADMINISTER)
    String people() throws IOException {
        return Listings.items(people.all(), (person, json) -> describe(person.name(), person.role(), json));
    }

    @Put(value = "/people/{name}", consumes = MediaType.ALL)
    @Allowed(Right.ADMINISTER)
    String put(HttpRequest<?> request, String name, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("role", "password", "new");
        if (form.flag("new") && people.all().stream().map(Caller::name).anyMatch(People.normal(name)::equals)) {
            throw Refusal.conflict("there is somebody of that name already");
        }
        Caller person = people.put(
                name,
                form.optional("role", key -> form.choice(key, Role.class)),
                form.optional("password", form::text),
                Visit.nameIn(request));
        return describe(person.name(), person.role(), JsonNodeFactory.instance.objectNode())
                .toString();
    }

    @Delete("/people/{name}")
    @Allowed(Right.ADMINISTER)
    HttpResponse<?> remove(HttpRequest<?> request, String name) throws IOException {
        people.remove(name, Visit.nameIn(request));
        return HttpResponse.noContent();
    }

    @Get("/tokens")
    @Allowed(Right.ADMINISTER)
    String tokens() throws IOException {
        return Listings.items(
                tokens.all(),
                (token, json) -> describe(token.name(), token.role(), json)
                        .put("made", token.made().toString()));
    }

    @Post(value = "/tokens", consumes = MediaType.ALL)
    @Allowed(Right.ADMINISTER)
    HttpResponse<String> make(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("name", "role");
        Role role = form.choice("role", Role.class);
        String secret = tokens.make(form.line("name"), role, Visit.nameIn(request));
        return HttpResponse.created(
                describe(People.normal(form.line("name")), role, JsonNodeFactory.instance.objectNode())
                        .put("token", secret)
                        .toString());
    }

    @Delete("/tokens/{name}")
    @Allowed(Right.ADMINISTER)
    HttpResponse<?> revoke(HttpRequest<?> request, String name) throws IOException {
        tokens.revoke(name, Visit.nameIn(request));
        return HttpResponse.noContent();
    }

    private static ObjectNode describe(String name, Role role, ObjectNode json) {
        return json.put("name", name).put("role", Spelling.word(role));
    }
}
