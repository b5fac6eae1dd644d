package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.io.IOException;
import java.util.Map;
import org.jonaki.server.api.Access;
import org.jonaki.server.auth.TokenStore;
import org.jonaki.server.auth.UserStore;

/** The sign-in page, a user's own page, and the list of users and tokens. */
@Controller
@Secured(Access.VIEW)
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class UserPages {
    private final UserStore users;
    private final TokenStore tokens;

    UserPages(UserStore users, TokenStore tokens) {
        this.users = users;
        this.tokens = tokens;
    }

    /** It says nothing of the village. */
    @Get("/sign-in")
    @Secured(Access.PUBLIC)
    String signIn(HttpRequest<?> request) {
        return ConsolePage.render("signIn", Map.of("preferences", DisplayPreferences.of(request)));
    }

    @Get("/me")
    String me(ConsolePage page) {
        return page.show("me", page.caller());
    }

    @Get("/people")
    @Secured(Access.ADMINISTER)
    String people(ConsolePage page) throws IOException {
        return page.show("people", PeopleView.of(users, tokens));
    }
}
