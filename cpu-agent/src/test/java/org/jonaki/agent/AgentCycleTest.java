package org.jonaki.agent;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.ProtectionThreshold;
import org.jonaki.agent.control.PollResult;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.poll.FieldDevices;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reaches the hardware when a part of the cycle fails. The test is the devices, the pins and the link. */
class AgentCycleTest implements FieldDevices, GpioPins, Link {
    private static final Id HEAVY = new Id("heavy");
    private static final int HEAVY_RELAY = 17;
    private static final AgentConfig HOUSE = AgentConfigs.of("""
            line_meter: {profile: eastron-sdm230, LINE, unit: 1}
            contactor: {close: 1, feedback: 2}
            relays: [{category: heavy, pin: 17, safe: on}]
            """);

    private final List<Report> reports = new ArrayList<>();
    private List<Message> inbox = List.of();
    private List<Order> orders = List.of();
    private PinSet written = PinSet.NONE;
    private boolean inputsFail;
    private AgentFolder folder;

    @TempDir
    private Path data;

    @BeforeEach
    void openTheFolder() {
        folder = AgentFolder.open(data, HOUSE.metering()).orElseThrow();
    }

    @AfterEach
    void closeTheFolder() {
        folder.close();
    }

    @Test
    void aStagesFailureIsThrownOnceAndOnlyAfterTheOutputsAreWritten() {
        var thresholds = new ArrayList<>(HOUSE.protection().thresholds());
        AgentCycle cycle = start(withThresholds(thresholds));
        cycle.runCycle(NetworkTime.ZERO);
        var stop = new Order.Run(new Id("diesel"), false);
        var terms = new Lease.Terms(ofSeconds(40), ofSeconds(1), Set.of(HEAVY), List.of(stop));
        inbox = List.of(new Lease(
                HOUSE.microgrid(),
                HOUSE.cpu(),
                new Lease.Ref(1, 1),
                lastReport().ref(),
                terms));

        // Load shedding now has timers for thresholds that are gone.
        thresholds.clear();
        assertThatThrownBy(() -> cycle.runCycle(new NetworkTime(200))).hasMessageContaining("load-shedding");

        assertThat(orders).containsExactly(stop);
        assertThat(written.has(HEAVY_RELAY)).isFalse();
        assertThat(lastReport().local().alarms())
                .containsExactly(new Alarm(new Id("stage-failed"), new Id("load-shedding")));
        cycle.runCycle(new NetworkTime(400));
    }

    @Test
    void inputsThatCannotBeReadLeaveThePinsSafeAndAResetWaiting() throws IOException {
        folder.saveRetainedState(new RetainedState(Optional.of(PinSet.NONE), 4));
        AgentCycle cycle = start(HOUSE);
        cycle.runCycle(NetworkTime.ZERO);
        assertThat(lastReport().local().connection()).hasValue(ConnectionState.LOCKED_OUT);
        AgentFolder.requestReset(data);
        cycle.runStorageCycle(NetworkTime.ZERO);

        inputsFail = true;
        assertThatThrownBy(() -> cycle.runCycle(new NetworkTime(200))).hasMessage("no inputs");
        assertThat(written).isEqualTo(PinSet.NONE.with(HEAVY_RELAY, true));

        inputsFail = false;
        cycle.runCycle(new NetworkTime(400));
        assertThat(lastReport().local().connection()).hasValue(ConnectionState.ISLANDED);
        cycle.stop(false, new NetworkTime(400));
    }

    @Test
    void anEmergencyStopGoesOutThoughTheInputsHaveLongBeenUnreadable() {
        AgentCycle cycle = start(HOUSE);
        cycle.runCycle(NetworkTime.ZERO);
        inputsFail = true;
        // By now the first report is too old to be answered.
        assertThatThrownBy(() -> cycle.runCycle(new NetworkTime(60_000))).hasMessage("no inputs");
        assertThat(lastReport().local().alarms()).contains(new Alarm(new Id("stage-failed"), new Id("inputs")));
        assertThat(written.has(HEAVY_RELAY)).isTrue();

        var stop = new Order.Run(new Id("diesel"), false);
        var start = new Order.Run(new Id("spare"), true);
        var halt = new Lease.Terms(ofSeconds(40), ofSeconds(1), Set.of(HEAVY), List.of(stop, start), Lease.Stance.HALT);
        Report.Ref answered = lastReport().ref();
        inbox = List.of(new Lease(HOUSE.microgrid(), HOUSE.cpu(), new Lease.Ref(1, 1), answered, halt));
        assertThatThrownBy(() -> cycle.runCycle(new NetworkTime(60_200))).hasMessage("no inputs");
        assertThat(orders).containsExactly(stop);
        assertThat(written).isEqualTo(PinSet.NONE);

        inbox = List.of();
        inputsFail = false;
        cycle.runCycle(new NetworkTime(200_000));
        assertThat(cycle.isHalted()).isTrue();
        assertThat(written.has(HEAVY_RELAY)).isFalse();
    }

    private AgentCycle start(AgentConfig config) {
        var ports = new AgentCycle.Ports(this, this, this, folder, InstantSource.fixed(Instant.EPOCH));
        return new AgentCycle(config, new Id("boot"), ports, NetworkTime.ZERO);
    }

    private static AgentConfig withThresholds(List<ProtectionThreshold> thresholds) {
        ProtectionSettings usual = HOUSE.protection();
        var protection = new ProtectionSettings(
                50,
                230,
                thresholds,
                usual.window(),
                usual.limitW(),
                usual.limitAfter(),
                usual.standbyW(),
                usual.restoreStep());
        return new AgentConfig(
                HOUSE.microgrid(),
                HOUSE.cpu(),
                HOUSE.devices(),
                HOUSE.switchgear(),
                false,
                protection,
                HOUSE.fallback(),
                HOUSE.metering());
    }

    private Report lastReport() {
        return reports.get(reports.size() - 1);
    }

    @Override
    public List<PollResult> pollResults() {
        return List.of(PollResult.NEVER);
    }

    @Override
    public void setOrders(List<Order> wanted) {
        orders = wanted;
    }

    @Override
    public PinSet read() {
        if (inputsFail) {
            throw new IllegalStateException("no inputs");
        }
        return PinSet.NONE;
    }

    @Override
    public void write(PinSet on) {
        written = on;
    }

    @Override
    public void send(Message message) {
        if (message instanceof Report report) {
            reports.add(report);
        }
    }

    @Override
    public List<Message> receive() {
        return inbox;
    }

    @Override
    public boolean connected() {
        return true;
    }

    @Override
    public void close() {}
}
