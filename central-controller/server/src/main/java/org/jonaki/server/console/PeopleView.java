package org.jonaki.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.jonaki.server.auth.TokenStore;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.auth.UserStore;

/** Who may sign in, and the tokens of programs. */
public record PeopleView(List<Row> people, List<Row> tokens) {

    /** {@code route} is its path in the API. */
    public record Row(String name, UserRole role, String route, List<CommandButton> buttons) {}

    static PeopleView of(UserStore users, TokenStore tokens) throws IOException {
        return new PeopleView(
                users.all().stream()
                        .map(user -> row("people/", user.name(), user.role()))
                        .toList(),
                tokens.all().stream()
                        .map(token -> row("tokens/", token.name(), token.role()))
                        .toList());
    }

    private static Row row(String list, String name, UserRole role) {
        String route = list + URLEncoder.encode(name, UTF_8);
        return new Row(
                name, role, route, List.of(CommandButton.confirmed("remove", name, "DELETE " + route, Map.of(), "")));
    }
}
