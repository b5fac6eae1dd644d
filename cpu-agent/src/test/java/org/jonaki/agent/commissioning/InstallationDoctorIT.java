package org.jonaki.agent.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.device.FakeBus;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test is the pins. The lights draw 100 W and the refrigerator 150 W; the pump's relay is welded. */
class InstallationDoctorIT implements GpioPins {
    private static final String HOUSE = """
            meter: {profile: eastron-sdm230, tcp: "127.0.0.1:1", unit: 1}
            line_meter: {profile: eastron-sdm230, tcp: "127.0.0.1:2", unit: 1}
            contactor: {close: 20, feedback: 21}
            relays:
              - {category: lighting, pin: 1}
              - {category: refrigerator, pin: 2, feedback: 12}
              - {category: heavy, pin: 3, feedback: 13}
            """;

    private final List<PinSet> written = new ArrayList<>();
    private PinSet on = new PinSet(0b1110);
    private float volts = 230;
    private int meterSign = 1;
    private int lineSign = 1;
    private Instant clock = Instant.parse("2026-12-01T10:00:00Z");

    private BrokerUrl url = BrokerUrl.loopback(Loopback.freePort());

    @TempDir
    private Path data;

    @Test
    void switchesNothingUnlessAsked() throws Exception {
        assertThat(findings(false))
                .contains(
                        "OK meter: 230.0 V, 50.00 Hz, 250 W", "OK relay heavy: its feedback agrees that it is closed");
        assertThat(written).isEmpty();
    }

    @Test
    void findsAWeldedRelayAndLeavesTheCompressorToItsRest() throws Exception {
        assertThat(findings(true))
                .contains(
                        "OK relay lighting: it switches 100 W",
                        "OK relay refrigerator: it switches 150 W",
                        "FAIL relay heavy: its feedback does not follow it");
        assertThat(on).isEqualTo(new PinSet(0b1010));
        try (AgentFolder folder =
                AgentFolder.open(data, MeteringSettings.DEFAULTS).orElseThrow()) {
            assertThat(folder.loadRetainedState().pins()).contains(on);
        }
    }

    @Test
    void findsEitherCurrentTransformerReversed() throws Exception {
        meterSign = -1;
        assertThat(failures()).containsExactly("FAIL meter: its power flows the wrong way");

        meterSign = 1;
        lineSign = -1;
        assertThat(failures())
                .containsExactly("FAIL line-meter: it reads -250 W, where the other devices make it 250 W");
    }

    @Test
    void findsAWrongNominalVoltageALockOutAndAClockInThePast() throws Exception {
        volts = 120;
        clock = Instant.EPOCH;
        try (AgentFolder folder =
                AgentFolder.open(data, MeteringSettings.DEFAULTS).orElseThrow()) {
            folder.saveRetainedState(new RetainedState(Optional.of(on), 4));
        }

        assertThat(findings(false))
                .contains(
                        "FAIL meter: 120.0 V, 50.00 Hz, 250 W, which protection takes for a bad supply",
                        "FAIL contactor: it is locked out after repeated faults in the house",
                        "WARN clock: it shows 1970-01-01T00:00:00Z, which is past");
    }

    @Test
    void leavesThePinsOfARunningAgentAlone() throws Exception {
        try (AgentFolder running =
                AgentFolder.open(data, MeteringSettings.DEFAULTS).orElseThrow()) {
            assertThat(findings(true)).contains("WARN agent: it is running, and has the pins and serial ports");
        }
        assertThat(written).isEmpty();
    }

    @Test
    void tellsAMissingBrokerFromAMissingController() throws Exception {
        assertThat(findings(false)).last().asString().startsWith("FAIL link: " + url + ": ");
        try (var broker = new Mosquitto(data)) {
            AgentConfig config = AgentConfigs.of("");
            url = BrokerUrl.parse(broker.url().toString());
            assertThat(findings(config, false)).last().asString().endsWith("but no controller of char is there");
            try (Link controller = PahoLink.open(
                    url, ClientIdentity.controller(config.microgrid(), new Id("run"), List.of()), message -> {})) {
                await().until(controller::connected);
                assertThat(findings(config, false)).last().asString().startsWith("OK link");
            }
        }
    }

    private List<String> failures() throws InterruptedException {
        return findings(false).stream()
                .filter(line -> line.startsWith("FAIL") && !line.contains("link"))
                .toList();
    }

    private List<String> findings(boolean switching) throws InterruptedException {
        return findings(AgentConfigs.of(HOUSE), switching);
    }

    private List<String> findings(AgentConfig config, boolean switching) throws InterruptedException {
        var findings = new ArrayList<DoctorFinding>();
        new InstallationDoctor(
                        config,
                        data,
                        Optional.of(BrokerAccess.plain(url)),
                        this::meter,
                        claimed -> {
                            assertThat(claimed.contactor()).isEmpty();
                            return this;
                        },
                        () -> clock,
                        time -> {})
                .examine(switching, findings::add);
        assertThat(findings)
                .allMatch(finding -> finding.advice().isEmpty() == (finding.verdict() == DoctorFinding.Verdict.OK));
        return findings.stream()
                .map(finding -> finding.verdict() + " " + finding.subject() + ": " + finding.text())
                .toList();
    }

    private RegisterBus meter(BusAddress address) {
        int watts = (on.has(1) ? 100 : 0) + (on.has(2) ? 150 : 0);
        return FakeBus.eastron(volts, watts * (address.toString().endsWith(":1") ? meterSign : lineSign));
    }

    @Override
    public PinSet read() {
        return PinSet.NONE.with(12, on.has(2)).with(13, true);
    }

    @Override
    public void write(PinSet pins) {
        written.add(pins);
        on = pins;
    }
}
