package org.jonaki.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.TokenStore;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.auth.UserStore;

/** Who may sign in, and the tokens of programs. */
public final class PeopleView {
    private final List<Caller> people;
    private final List<TokenStore.ApiToken> tokens;

    /** {@code route} is the API's for them. */
    public record Row(String name, UserRole role, String route, List<CommandButton> buttons) {}

    PeopleView(ConsolePage page, UserStore userStore, TokenStore tokenStore) throws IOException {
        people = userStore.all();
        tokens = tokenStore.all();
    }

    public List<Row> people() {
        return people.stream()
                .map(person -> row("people/", person.name(), person.role()))
                .toList();
    }

    public List<Row> tokens() {
        return tokens.stream()
                .map(token -> row("tokens/", token.name(), token.role()))
                .toList();
    }

    private static Row row(String list, String name, UserRole role) {
        String route = list + URLEncoder.encode(name, UTF_8);
        return new Row(
                name, role, route, List.of(CommandButton.confirmed("remove", name, "DELETE " + route, Map.of(), "")));
    }
}
