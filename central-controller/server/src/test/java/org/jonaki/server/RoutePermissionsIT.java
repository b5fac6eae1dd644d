package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micronaut.web.router.Router;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.server.auth.UserRole;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Walks every route as every role, and as nobody. */
class RoutePermissionsIT {
    /** Who gets through: nobody (-), viewer, cashier, technician, operator, administrator. */
    private static final String RULES = """
            -vctoa GET /health
            -vctoa GET /sign-in
            -vctoa GET /enter
            -vctoa GET /authority.crt
            -vctoa POST /api/v1/session
            -vctoa POST /api/v1/enrolments
            vctoa GET /
            vctoa GET /plan
            vctoa GET /plan/chart
            vctoa GET /network
            vctoa GET /controls
            vctoa GET /alarms
            vctoa GET /me
            vctoa GET /cpus
            vctoa GET /cpus/{cpu}
            ctoa GET /cpus/{cpu}/chart
            ctoa GET /audit
            ctoa GET /money
            ctoa GET /money/accounts/{id}
            ctoa GET /money/accounts/{id}/{month}
            ctoa GET /money/tariffs
            ctoa GET /money/losses
            ctoa GET /report
            ctoa GET /report/chart
            a GET /people
            vctoa GET /api/v1/shedding-order
            oa PUT /api/v1/shedding-order
            oa POST /api/v1/demo/mishaps
            vctoa GET /api/v1/session
            vctoa DELETE /api/v1/session
            vctoa PUT /api/v1/session/password
            vctoa GET /api/v1/openapi.yaml
            vctoa GET /api/v1/status
            vctoa GET /api/v1/sources
            vctoa GET /api/v1/breakers
            vctoa GET /api/v1/cpus
            vctoa GET /api/v1/overrides
            vctoa GET /api/v1/alarms
            vctoa GET /api/v1/cpus/{cpu}/commissioning
            ctoa GET /api/v1/audit
            ctoa GET /api/v1/register
            ctoa GET /api/v1/cpus/{cpu}
            ctoa GET /api/v1/cpus/{cpu}/intervals
            vctoa GET /metrics
            vctoa GET /api/v1/history
            vctoa GET /api/v1/history/series.csv
            vctoa GET /api/v1/tariffs
            ctoa GET /api/v1/books
            ctoa GET /api/v1/losses
            ctoa GET /api/v1/accounts
            ctoa GET /api/v1/accounts/{id}
            ctoa GET /api/v1/accounts/{id}/entries
            ctoa GET /api/v1/accounts/{id}/statements/{month}
            coa POST /api/v1/accounts
            coa PUT /api/v1/accounts/{id}
            coa POST /api/v1/accounts/{id}/payments
            coa POST /api/v1/accounts/{id}/payouts
            a POST /api/v1/accounts/{id}/corrections
            a PUT /api/v1/accounts
            toa POST /api/v1/actions
            ta GET /install
            ta GET /install/{cpu}
            ta POST /api/v1/join-codes
            ta DELETE /api/v1/join-codes
            ta POST /api/v1/demo/cpus
            ta POST /api/v1/cpus/{cpu}/approve
            ta POST /api/v1/cpus/{cpu}/revoke
            ta POST /api/v1/cpus/{cpu}/retire
            ta GET /api/v1/cpus/{cpu}/settings
            ta PUT /api/v1/cpus/{cpu}/settings
            ta POST /api/v1/cpus/{cpu}/commissioning
            a GET /api/v1/people
            a PUT /api/v1/people/{name}
            a DELETE /api/v1/people/{name}
            a GET /api/v1/tokens
            a POST /api/v1/tokens
            a DELETE /api/v1/tokens/{name}
            """;

    private final Map<String, String> allowed = RULES.lines()
            .map(line -> line.split(" ", 2))
            .collect(Collectors.toMap(parts -> parts[1], parts -> parts[0]));
    private final Map<Character, String> tokens = new HashMap<>(Map.of('-', "no-such-token"));

    @AutoClose
    private ControllerFixture server;

    @BeforeEach
    void start(@TempDir Path data) throws IOException {
        server = new ControllerFixture(data);
        for (UserRole role : UserRole.values()) {
            tokens.put(
                    Spelling.word(role).charAt(0),
                    server.controller().auth().tokens().create(role.name(), role, "test"));
        }
    }

    @Test
    void everyRouteHasARuleAndLetsJustThoseThrough() throws Exception {
        List<String> routes = server.controller()
                .web()
                .bean(Router.class)
                .uriRoutes()
                .map(route -> route.getHttpMethodName() + " " + route.getUriMatchTemplate())
                .distinct()
                .toList();
        assertThat(routes.stream().map(RoutePermissionsIT::ruleName).distinct())
                .containsExactlyInAnyOrderElementsOf(allowed.keySet());

        for (String route : routes) {
            var through = new StringBuilder();
            for (char who : "-vctoa".toCharArray()) {
                through.append(getsThrough(route, "Authorization", "Bearer " + tokens.get(who)) ? who : "");
            }
            assertThat(through.toString()).as(route).isEqualTo(allowed.get(ruleName(route)));
            assertThat(getsThrough(route, "Accept", "*/*"))
                    .as(route + " with nothing")
                    .isEqualTo(through.indexOf("-") == 0);
        }
    }

    @Test
    void everyRouteOfTheApiIsDescribed() throws Exception {
        YamlSection paths = YamlSection.parse(new TextFile(
                        "openapi.yaml", server.call("GET", "openapi.yaml", "").body()))
                .section("paths");

        assertThat(paths.keys().stream()
                        .flatMap(path -> paths.section(path).keys().stream()
                                .map(method -> method.toUpperCase(Locale.ROOT) + " " + path)))
                .containsAll(allowed.keySet().stream()
                        .filter(route -> route.contains("/api/") && !route.contains("openapi"))
                        .toList());
    }

    @Test
    void aTechnicianMayLockOutButNotOperateNorActAsAnother() throws Exception {
        String[] technician = {"Authorization", "Bearer " + tokens.get('t')};
        String action = "{\"action\": \"%s\", \"subject\": \"north\", \"why\": \"a pole\"%s}";

        assertThat(server.send("POST", "/api/v1/actions", action.formatted("lock-out", ""), technician)
                        .statusCode())
                .isBetween(200, 202);
        assertThat(server.send("POST", "/api/v1/actions", action.formatted("reset", ""), technician)
                        .body())
                .contains("may not operate");
        assertThat(server.send(
                                "POST",
                                "/api/v1/actions",
                                action.formatted("release", ", \"by\": \"token:technician\""),
                                "Authorization",
                                "Bearer " + tokens.get('o'))
                        .statusCode())
                .isEqualTo(403);
        assertThat(server.json("GET", "breakers", "")
                        .at("/items/0/locked_out_by/0")
                        .asText())
                .isEqualTo("token:technician");
    }

    /** Micronaut adds a HEAD for each GET. */
    private static String ruleName(String route) {
        return route.replaceFirst("^HEAD", "GET");
    }

    /** What is sent is aimed at nothing, so those who get through are told that, and change nothing. */
    private boolean getsThrough(String route, String header, String value) throws Exception {
        String[] parts = route.replaceAll("\\{\\w+}", "nobody").split(" ");
        // There are more routes than a stranger may ask for at one go.
        HttpResponse<String> answer = await().pollDelay(Duration.ZERO)
                .until(
                        () -> server.send(
                                parts[0],
                                parts[1],
                                parts[0].startsWith("P") ? "{\"x\": 1}" : "",
                                header,
                                value,
                                "Content-Type",
                                "application/json"),
                        sent -> sent.statusCode() != 429);
        assertThat(answer.statusCode()).as(route).isNotIn(405, 415, 500);
        boolean sentToSignIn = answer.statusCode() == 303 && !parts[1].equals("/enter");
        return answer.statusCode() != 401 && answer.statusCode() != 403 && !sentToSignIn;
    }
}
