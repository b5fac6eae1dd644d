package org.jonaki.systemtests;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import java.util.function.Predicate;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.CentralController;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.ModbusServer;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.realtime.PlantLoop;
import org.jonaki.testing.TestHttp;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real agent process, from an empty folder to metering, against a controller that knows nothing of it and runs throughout. */
@Order(1)
class PlugAndPlayIT {
    private static final String SITE = """
            format: 1
            name: char
            timezone: UTC
            categories: [lighting, heavy]
            dispatch: {strategy: load-following}
            sources: [{id: battery, kind: battery, capacity_kwh: 900, max_charge_kw: 90, max_discharge_kw: 90}]
            control: {restore_step: 1s}
            feeders: [{id: north, length_m: 20}]
            cpus:
              - {id: plant, sources: [battery]}
            """;
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Site truth = site(SITE + "  - {id: house, feeder: north, categories: [lighting, heavy]}\n");
    private final SimulatedPlant plant = new SimulatedPlant(
            truth, new Series(Instant.EPOCH, ofHours(1), new double[] {6}, new double[] {0}), Instant.EPOCH, 1, 1);
    private final EmulatedHardware hardware = new EmulatedHardware(plant);

    @TempDir
    private Path folder;

    private CentralController controller;

    @Test
    void anAgentWithOnlyACodeIsApprovedCommissionedShedsAndMeters() throws Exception {
        var loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (var plantLoop = new PlantLoop(hardware, TimeScale.REAL_TIME);
                ModbusServer meter =
                        ModbusServer.overTcp(loopback, hardware, truth.cpus().get(1));
                CentralController started = TestControllers.start(site(SITE), folder.resolve("controller"))) {
            controller = started;
            plantLoop.start();
            String code = call("POST", "join-codes", "{\"scan\": [\"tcp://127.0.0.1:" + meter.port() + "\"]}")
                    .get("code")
                    .asText();

            try (var house = new HouseWithAgentProcess(
                    plant, folder, "agent", "join", code, "--data", data().toString(), "--mock-pins")) {
                isFoundAndWaits(house);
                isApprovedAndCommissioned();
                shedsAndMeters(house);
                keepsToAnEmergencyStop(house);
                refusesBadSettings();
                assertThat(house.log()).doesNotContain(JoinCode.parse(code).secret(), "PRIVATE KEY", "ERROR");
            }
            startsAgainByTheLastGoodSettings();
        }
    }

    private void isFoundAndWaits(HouseWithAgentProcess house) throws Exception {
        JsonNode waiting = until(
                        "register", register -> register.at("/items/0/devices").size() == 1)
                .at("/items/0");

        assertThat(waiting.get("state").asText()).isEqualTo("waiting");
        assertThat(waiting.at("/devices/0/profile").asText()).startsWith("eastron-sdm");
        assertThat(call("GET", "status", "").get("cpus_total").asInt()).isOne();
        assertThat(house.log()).doesNotContain("pin");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data().resolve("membership.json"))))
                .isEqualTo("rw-------");
    }

    private void isApprovedAndCommissioned() throws Exception {
        call("POST", "cpus/cpu-1/approve", """
                {"customer": "Rina", "feeder": "north", "categories": ["lighting", "heavy"], "limit_kw": 15, "meter_interval": "2s"}""");
        until("cpus/cpu-1", cpu -> cpu.at("/settings/in_force").asInt() == 1);
        until("cpus", cpus -> cpus.at("/items/1/load_kw").asDouble() > 5);
        await().atMost(ofSeconds(30)).until(() -> controller.snapshot().mode() == CommandMode.IN_COMMAND);

        call("POST", "cpus/cpu-1/commissioning", "{\"critical\": true}");

        JsonNode trial = until(
                        "cpus/cpu-1/commissioning",
                        trials -> !trials.at("/items/0/verdict").asText().equals("running"))
                .at("/items/0");
        assertThat(trial.get("verdict").asText()).as(trial.toString()).isEqualTo("passed");
        assertThat(trial.findValuesAsText("subject"))
                .containsExactly("limits", "relay lighting", "relay heavy", "power direction");
        assertThat(trial.at("/checks/0/text").asText()).contains("allows 15000 W");
    }

    private void shedsAndMeters(HouseWithAgentProcess house) throws Exception {
        call("POST", "actions", "{\"action\": \"shed\", \"subject\": \"heavy\", \"why\": \"a drill\"}");
        await().atMost(ofSeconds(30)).until(() -> !house.isOn("heavy"));
        assertThat(house.isOn("lighting")).isTrue();

        // Six kilowatts for the fifteen seconds of the checks, less what they switched off.
        JsonNode intervals = until("cpus/cpu-1/intervals", page -> usedWh(page) >= 15);
        synchronized (plant) {
            assertThat(usedWh(intervals))
                    .isLessThanOrEqualTo(
                            Math.round(1_000 * plant.premises(new Id("house")).importKwh()) + 1);
        }
    }

    private void keepsToAnEmergencyStop(HouseWithAgentProcess house) throws Exception {
        call("POST", "actions", "{\"action\": \"emergency-stop\", \"why\": \"a drill\"}");
        await().atMost(ofSeconds(30)).until(() -> !house.isOn("lighting"));
        int booked = call("GET", "cpus/cpu-1/intervals", "").get("items").size();

        call("POST", "cpus/cpu-1/approve", "{\"limit_kw\": 16}");
        until("cpus/cpu-1/intervals", page -> page.get("items").size() > booked + 1);
        assertThat(call("GET", "cpus/cpu-1", "").at("/settings/in_force").asInt())
                .isOne();

        call("POST", "actions", "{\"action\": \"resume\", \"why\": \"it is over\"}");
        until("cpus/cpu-1", cpu -> cpu.at("/settings/in_force").asInt() == 2);
    }

    private void refusesBadSettings() throws Exception {
        String good = call("GET", "cpus/cpu-1/settings", "").get("text").asText();

        call(
                "PUT",
                "cpus/cpu-1/settings",
                new ObjectMapper().writeValueAsString(Map.of("text", good.replace("pin: 27", "pin: 17"))));

        JsonNode settings = until(
                        "cpus/cpu-1", cpu -> cpu.at("/settings/refused").isTextual())
                .get("settings");
        assertThat(settings.get("refused").asText()).contains("settings-3.yaml:9:", "already in use");
        assertThat(settings.get("in_force").asInt()).isEqualTo(2);

        call(
                "PUT",
                "cpus/cpu-1/settings",
                new ObjectMapper()
                        .writeValueAsString(Map.of("text", good.replace("voltage_v: 230", "voltage_v: 120"))));
        until("cpus/cpu-1", cpu -> cpu.at("/settings/refused").asText().contains("the village has 230 V"));
    }

    private void startsAgainByTheLastGoodSettings() throws Exception {
        until("cpus/cpu-1", cpu -> !cpu.get("connected").asBoolean());
        try (var house =
                new HouseWithAgentProcess(plant, folder, "agent", "--data", data().toString(), "--mock-pins")) {
            until("cpus/cpu-1", cpu -> cpu.at("/settings/in_force").asInt() == 2);
            call("POST", "actions", "{\"action\": \"auto\", \"subject\": \"heavy\", \"why\": \"it is over\"}");
            await().atMost(ofSeconds(60)).until(() -> house.isOn("heavy"));
        }
    }

    private static long usedWh(JsonNode intervals) {
        return intervals.findValues("use_wh").stream()
                .mapToLong(JsonNode::asLong)
                .sum();
    }

    private JsonNode until(String route, Predicate<JsonNode> condition) {
        return await(route).atMost(ofSeconds(90)).until(() -> call("GET", route, ""), condition);
    }

    private JsonNode call(String method, String route, String body) throws IOException, InterruptedException {
        HttpResponse<String> response = HTTP.send(
                TestHttp.request(controller.address().resolve("api/v1/" + route))
                        .header("Authorization", "Bearer " + TestControllers.TOKEN)
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isLessThan(300);
        return new ObjectMapper().readTree(response.body());
    }

    private Path data() {
        return folder.resolve("agent");
    }

    private static Site site(String text) {
        return SiteFile.parse(new TextFile("site.yaml", text));
    }
}
