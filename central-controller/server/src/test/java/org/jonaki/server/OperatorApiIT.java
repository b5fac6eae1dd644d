package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperatorApiIT {
    private static final String LOCK_OUT = """
            {"action": "lock-out", "subject": "north", "by": "%s", "why": "a pole is down'); DROP TABLE audit; --"}""";

    @TempDir
    private Path data;

    @AutoClose
    private ControllerFixture server;

    @BeforeEach
    void start() {
        server = new ControllerFixture(data);
        server.startCpu();
    }

    @Test
    void lockOutsStackOutlastARestartAndAreReleasedEachByItsHolder() throws Exception {
        assertThat(server.postAction(LOCK_OUT.formatted("crew one")).statusCode())
                .isEqualTo(200);
        server.postAction(LOCK_OUT.formatted("crew two"));
        assertThat(data.resolve("control.json")).content().contains("crew two");

        server.stop();
        server.start();
        await().until(() -> server.get("/health").statusCode() == 200);

        assertThat(server.postAction(release("office")).body()).contains("locked out by crew one and crew two");
        assertThat(server.postAction(release("crew one")).body()).contains("It stays locked out by crew two");
        assertThat(items("breakers").at("/0/locked_out_by").toString()).isEqualTo("[\"crew two\"]");
        assertThat(people())
                .containsExactly(
                        "crew one: release north",
                        "office: release north: refused: north is locked out by crew one and crew two. Each releases their own.",
                        "crew two: lock-out north",
                        "crew one: lock-out north");
        assertThat(items("audit").findValuesAsText("why"))
                .contains("a pole is down'); DROP TABLE audit; -- (entered by token:JONAKI_ADMIN_TOKEN)");
    }

    @Test
    void anOverrideExpiresAndTheAuditTrailSaysSo() throws Exception {
        server.postAction("""
                {"action": "limit", "subject": "battery", "kw": 5, "for": "2s", "by": "office", "why": "it is hot"}""");
        assertThat(items("sources").at("/0/mode").asText()).isEqualTo("limit");

        await().until(() -> items("audit").findValuesAsText("what").stream()
                .anyMatch(what -> what.startsWith("ended: limit battery at 5 kW")));
        assertThat(items("overrides")).isEmpty();
    }

    @Test
    void anAlarmCannotBeClearedWhileItsCauseIsThereAndStaysUntilItIsSeen() throws Exception {
        server.postAction(act("emergency-stop", ""));
        assertThat(server.postAction(act("clear", "emergency-stop")).statusCode())
                .isEqualTo(409);

        server.postAction(act("resume", ""));
        await().until(() -> alarm("emergency-stop")
                .filter(alarm -> !alarm.get("active").asBoolean())
                .isPresent());
        assertThat(server.postAction(act("clear", "emergency-stop")).statusCode())
                .isEqualTo(200);
        assertThat(alarm("emergency-stop")).isEmpty();
    }

    @Test
    void aRequestThatCannotBeStoredIsInForceAndSaysSo() throws Exception {
        Files.createDirectories(data.resolve("control.json.new/in-the-way"));

        assertThat(server.postAction(act("emergency-stop", "")).statusCode()).isEqualTo(507);
        assertThat(items("overrides").at("/0/action").asText()).isEqualTo("emergency-stop");
    }

    @Test
    void aDamagedNotebookIsKeptAndRaisesAnAlarm() throws Exception {
        server.stop();
        Files.writeString(data.resolve("control.json"), "{\"format\": 1, \"directives\": [");
        server.start();

        assertThat(alarm("memory-lost")).isPresent();
        assertThat(data.resolve("control.json.damaged")).content().contains("directives");
    }

    @Test
    void aWrongRequestIsRefusedWithItsCauseAndChangesNothing() throws Exception {
        Map<String, String> causes = Map.of(
                "[]",
                "must be a JSON object",
                "{\"action\": ",
                "not valid JSON",
                "{\"action\": \"resume\", \"by\": \"office\"}",
                "why is missing",
                act("lockout", "north"),
                "Did you mean lock-out?",
                act("lock-out", "nort"),
                "Did you mean north?",
                act("limit", "battery"),
                "kw is missing",
                act("limit", "battery").replace("}", ", \"kw\": 41}"),
                "kw must be between 0 and 40",
                act("lock-out", "north").replace("}", ", \"for\": \"1h\"}"),
                "does not expire",
                act("shed", "lighting"),
                "cannot be aimed at",
                act("shed", "heavy").replace("}", ", \"fro\": \"1h\"}"),
                "is not a known key");

        for (Map.Entry<String, String> wrong : causes.entrySet()) {
            HttpResponse<String> answer = server.postAction(wrong.getKey());
            assertThat(answer.statusCode()).as(wrong.getKey()).isEqualTo(400);
            assertThat(answer.body()).contains(wrong.getValue());
        }
        assertThat(items("overrides")).isEmpty();
    }

    @Test
    void theDescriptionHasEveryActionAndEveryKeyThatIsGiven() throws Exception {
        server.postAction(act("emergency-stop", ""));
        String text = server.get("/api/v1/openapi.yaml", "Authorization", "Bearer " + ControllerFixture.TOKEN)
                .body();
        YamlSection schemas = YamlSection.parse(new TextFile("openapi.yaml", text))
                .section("components")
                .section("schemas");

        assertThat(schemas.section("Action").items("enum").stream().map(YamlField::text))
                .containsExactlyElementsOf(
                        Stream.of(OperatorAction.values()).map(Spelling::word).toList());
        Map<String, String> routes = Map.of(
                "sources",
                "StatusResponses.SourceItem",
                "breakers",
                "StatusResponses.BreakerItem",
                "cpus",
                "StatusResponses.CpuItem",
                "overrides",
                "StatusResponses.OverrideItem",
                "alarms",
                "StatusResponses.AlarmItem",
                "audit",
                "OperatorController.AuditItem");
        for (Map.Entry<String, String> route : routes.entrySet()) {
            assertThat(text).contains("/api/v1/" + route.getKey() + ":");
            assertThat(items(route.getKey()).get(0).fieldNames())
                    .toIterable()
                    .isSubsetOf(schemas.section(route.getValue())
                            .section("properties")
                            .keys());
        }
        assertThat(json("status").fieldNames())
                .toIterable()
                .containsExactlyElementsOf(schemas.section("StatusResponses.VillageStatus")
                        .section("properties")
                        .keys());
    }

    private static String act(String action, String subject) {
        return "{\"action\": \"%s\", %s\"by\": \"office\", \"why\": \"a drill\"}"
                .formatted(action, subject.isEmpty() ? "" : "\"subject\": \"" + subject + "\", ");
    }

    private static String release(String who) {
        return act("release", "north").replace("office", who);
    }

    private List<String> people() throws Exception {
        return items("audit")
                .valueStream()
                .filter(deed -> deed.get("person").asBoolean()
                        && !deed.get("by").asText().equals("test"))
                .map(deed -> deed.get("by").asText() + ": " + deed.get("what").asText())
                .toList();
    }

    private Optional<JsonNode> alarm(String id) throws Exception {
        return items("alarms")
                .valueStream()
                .filter(alarm -> alarm.get("id").asText().equals(id))
                .findFirst();
    }

    private JsonNode items(String route) throws Exception {
        return json(route).get("items");
    }

    private JsonNode json(String route) throws Exception {
        return new ObjectMapper()
                .readTree(server.get("/api/v1/" + route, "Authorization", "Bearer " + ControllerFixture.TOKEN)
                        .body());
    }
}
