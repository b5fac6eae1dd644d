package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.util.Map;
import org.jonaki.server.people.Right;
import org.jonaki.server.web.Allowed;
import org.jonaki.server.web.Village;

/** Signing in, and who may. */
@Controller
@Produces(Page.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class PeoplePages {
    private final Village village;

    PeoplePages(Village village) {
        this.village = village;
    }

    /** It says nothing of the village. */
    @Get("/sign-in")
    @Allowed(Right.ANYONE)
    String signIn(HttpRequest<?> request) {
        return Page.render("signIn", Map.of("reader", Reader.of(request)));
    }

    @Get("/me")
    @Allowed(Right.VIEW)
    String me(HttpRequest<?> request) {
        var page = new Page(village, request);
        return page.show("me", page.caller());
    }

    @Get("/people")
    @Allowed(Right.ADMINISTER)
    String people(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("people", new PeopleView(page));
    }

    /** What the API has answered a page, in its reader's language. */
    @Get(value = "/retold", produces = "text/plain; charset=utf-8")
    @Allowed(Right.ANYONE)
    String retold(HttpRequest<?> request, @QueryValue(defaultValue = "") String text) {
        return Reader.of(request).words().retell(text);
    }
}
