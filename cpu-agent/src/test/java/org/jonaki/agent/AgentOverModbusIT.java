package org.jonaki.agent;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.control.AgentAlarm;
import org.jonaki.agent.pins.Pi4jPins;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Mosquitto;
import org.jonaki.testing.Needs;
import org.jonaki.testing.Pymodbus;
import org.jonaki.testing.SerialCable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole agent, between pymodbus and Mosquitto. The test is the controller. */
class AgentOverModbusIT {
    private static final Id GRID = new Id("char");
    private static final Id ROOF = new Id("roof");
    private static final Id DIESEL = new Id("diesel");
    private static final Id COMAP = new Id("comap");
    private static final Duration PATIENCE = ofSeconds(40);

    private final AtomicReference<Report> report = new AtomicReference<>();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "rtu-tcp"})
    void readsAndCommandsOverTheNetwork(String kind) throws IOException {
        int port = Loopback.freePort();
        try (var server = new Pymodbus(folder, kind, port, units())) {
            readsAndCommands(server, kind.replace('-', '_') + ": \"127.0.0.1:" + port + "\"");
        }
    }

    @Test
    void readsAndCommandsOverASerialLine() throws IOException {
        try (var cable = new SerialCable(folder);
                var server = new Pymodbus(folder, "serial", cable.far(), units())) {
            readsAndCommands(server, "serial: " + cable.near());
        }
    }

    private void readsAndCommands(Pymodbus server, String line) throws IOException {
        try (var broker = new Mosquitto(folder)) {
            AgentConfig config = AgentConfigs.of("""
                    meter: {profile: eastron-sdm230, LINE, unit: 1}
                    sources:
                      - {id: roof, kind: pv, profile: sunspec, LINE, unit: 126, rated_kw: 3.68}
                      - {id: diesel, kind: genset, profile: deep-sea-gencomm, LINE, unit: 10, rated_kw: 30}
                      - {id: comap, kind: genset, profile: comap-intelilite4, LINE, unit: 2, rated_kw: 30}
                      - {id: unplugged, kind: pv, profile: eastron-sdm120, LINE, unit: 9, rated_kw: 1}
                    relays: [{category: heavy, pin: 17}]
                    """.replace("LINE", line));
            BrokerUrl url = BrokerUrl.parse(broker.url().toString());
            try (Link controller = PahoLink.open(
                            url, ClientIdentity.controller(GRID, new Id("run"), List.of()), this::onMessage);
                    AgentFolder data = AgentFolder.open(folder.resolve("data"), config.metering())
                            .orElseThrow();
                    Agent agent = Agent.start(config, url, Pi4jPins.mocked(config), data, InstantSource.system())) {
                await().atMost(PATIENCE).ignoreExceptions().untilAsserted(() -> {
                    assertThat(report.get().meter().valid(Quantity.IMPORT_WH)).hasValue(291_627);
                    assertThat(report.get()
                                    .source(ROOF)
                                    .orElseThrow()
                                    .readings()
                                    .valid(Quantity.POWER_W))
                            .hasValue(3_680);
                    assertThat(report.get().sources())
                            .extracting(Report.Source::state)
                            .containsExactly(
                                    SourceState.RUNNING, SourceState.STOPPED, SourceState.STOPPED, SourceState.UNKNOWN);
                });
                assertThat(report.get().local().alarms()).contains(AgentAlarm.MOCK_PINS.about(config.cpu()));

                var terms = new Lease.Terms(
                        ofMinutes(5),
                        ofSeconds(1),
                        Set.of(new Id("heavy")),
                        List.of(new Order.Limit(ROOF, 920), new Order.Run(DIESEL, true), new Order.Run(COMAP, true)));
                controller.send(new Lease(
                        GRID, config.cpu(), new Lease.Ref(1, 1), report.get().ref(), terms));

                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(server.writes())
                                .contains(
                                        "unit 126: 40348=[2500]", "unit 10: 4104=[35732, 29803]", "unit 2: 4700=[1]"));
                assertThat(agent.isLeased()).isTrue();
                await().until(() -> report.get().shed().equals(terms.shed()));
            }
        }
    }

    private void onMessage(Message message) {
        if (message instanceof Report latest) {
            report.set(latest);
        }
    }

    private Map<Integer, Path> units() throws IOException {
        return Map.of(
                1, Needs.shared("devices/dumps/eastron-sdm230.regs"),
                126, Needs.shared("devices/dumps/sma-sunnyboy36-day.regs"),
                10,
                        Files.writeString(
                                folder.resolve("dse.regs"),
                                "hr 772 0001 0000 0000\nhr 1408 0000\nhr 1536 0000 0000\nhr 4104 0000 0000"),
                2,
                        Files.writeString(
                                folder.resolve("comap.regs"), "hr 1020 0000\nhr 1298 0001\nhr 1382 0002\nco 4700 0"));
    }
}
