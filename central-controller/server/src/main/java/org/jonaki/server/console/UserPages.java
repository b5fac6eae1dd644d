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
import org.jonaki.server.api.RequiresPermission;
import org.jonaki.server.api.WebDependencies;
import org.jonaki.server.auth.Permission;

/** Signing in, and who may. */
@Controller
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class UserPages {
    private final WebDependencies village;

    UserPages(WebDependencies village) {
        this.village = village;
    }

    /** It says nothing of the village. */
    @Get("/sign-in")
    @RequiresPermission(Permission.PUBLIC)
    String signIn(HttpRequest<?> request) {
        return ConsolePage.render("signIn", Map.of("preferences", DisplayPreferences.of(request)));
    }

    @Get("/me")
    @RequiresPermission(Permission.VIEW)
    String me(HttpRequest<?> request) {
        var page = new ConsolePage(village, request);
        return page.show("me", page.caller());
    }

    @Get("/people")
    @RequiresPermission(Permission.ADMINISTER)
    String people(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("people", new PeopleView(page));
    }

    /** What the API has answered a page, in its reader's language. */
    @Get(value = "/retold", produces = "text/plain; charset=utf-8")
    @RequiresPermission(Permission.PUBLIC)
    String retold(HttpRequest<?> request, @QueryValue(defaultValue = "") String text) {
        return DisplayPreferences.of(request).i18n().retell(text);
    }
}
