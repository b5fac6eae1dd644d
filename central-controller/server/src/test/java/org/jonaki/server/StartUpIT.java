package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.store.DataFolder;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.TestHttp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartUpIT {
    @TempDir
    private Path data;

    @Test
    void keepsTheForecastHistoryThatItFoundAndAddsWhatItSaw() throws IOException {
        Files.writeString(data.resolve("history.csv"), ForecastHistoryFileTest.FILE);

        try (var server = new ControllerFixture(data)) {
            server.setLoadW(100);
            server.startCpu();
            await().until(() -> server.get("/api/v1/status", "Authorization", "Bearer " + ControllerFixture.TOKEN)
                    .body()
                    .contains("the load is on the battery"));
        }

        assertThat(data.resolve("history.csv"))
                .content()
                .startsWith(ForecastHistoryFileTest.FILE)
                .containsPattern("\n2026-03-01T13:00:00Z,[\\d.]+,0.100,0.000\n$");
    }

    @Test
    void isNotHealthyWithoutItsBroker() throws Exception {

        var absent = new ControllerSettings.External(BrokerUrl.loopback(Loopback.freePort()));
        try (var controller =
                new CentralController(ControllerFixture.settings(data, 0, absent, InstantSource.system()))) {
            var health = HttpClient.newHttpClient()
                    .send(
                            TestHttp.request(controller.address().resolve("health"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());

            assertThat(health.statusCode()).isEqualTo(503);
            assertThat(health.body()).contains("no-broker");
        }
    }

    @Test
    void aDamagedHistoryIsSetAsideAndStopsNothing() throws IOException {
        Files.writeString(data.resolve("history.db"), "not a database ".repeat(99));

        new ControllerFixture(data).close();

        assertThat(data.resolve("history.db.damaged")).content().startsWith("not a database");
    }

    @Test
    void aTakenPortIsNamedAndNothingIsLeftRunning() throws IOException {
        int mqttPort = Loopback.freePort();
        try (ServerSocket taken = Loopback.occupy()) {
            assertThatThrownBy(() -> new CentralController(ControllerFixture.settings(
                            data, taken.getLocalPort(), ControllerFixture.embedded(mqttPort), InstantSource.system())))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("port " + taken.getLocalPort(), "--port");
        }

        assertThat(Loopback.listens(mqttPort)).isFalse();
        assertThatCode(() -> DataFolder.open(data).close()).doesNotThrowAnyException();
    }
}
