package org.jonaki.agent.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** One agent in virtual time. Its relays' feedback follows their coils, and the test plays all else. */
final class AgentBench {
    static final Id GRID = new Id("char");
    static final Id CRITICAL = new Id("critical");
    static final Id LIGHTING = new Id("lighting");
    static final Id FANS = new Id("fans");
    static final Id FRIDGE = new Id("refrigerator");
    static final Id HEAVY = new Id("heavy");
    static final Id METER = DeviceConfig.METER;
    static final Id BATTERY = new Id("battery");
    static final Id GENSET = new Id("diesel");
    static final Id SPARE = new Id("spare");

    private static final String POWER_HOUSE = """
            meter: {profile: eastron-sdm230, LINE, unit: 1}
            sources:
              - {id: battery, kind: battery, profile: sunspec, LINE, unit: 2, rated_kw: 50}
              - {id: diesel, kind: genset, profile: deep-sea-gencomm, LINE, unit: 3, rated_kw: 30}
              - {id: spare, kind: genset, profile: deep-sea-gencomm, LINE, unit: 4, rated_kw: 30}
            relays: [{category: lighting, pin: 1}, {category: fans, pin: 2}, {category: heavy, pin: 3}]
            """;

    final AgentConfig config;
    final List<Report> reports = new ArrayList<>();
    final Map<Id, DeviceSample> samples = new HashMap<>();

    /** Inputs that are held at a level, whatever is commanded. */
    final Map<Integer, Boolean> inputs = new HashMap<>();

    Consumer<RuntimeException> onStageFailure = failure -> {
        throw failure;
    };

    /** Runs before each cycle. */
    Runnable beforeEachCycle = () -> {};

    AgentControl control;
    AgentOutputs outputs;
    boolean leased;
    boolean reset;

    private final Map<Id, PollResult> pollResults = new HashMap<>();

    private NetworkTime now = NetworkTime.ZERO;
    private int boots;

    /** A meter, a battery, two gensets and three relays. */
    AgentBench(String name) {
        this(AgentConfigs.of(name, POWER_HOUSE), Map.of());
        meterReads(1_000);
        sourcesRead(0.5, 10, SourceState.STOPPED, 0);
        deliver();
    }

    AgentBench(AgentConfig config, Map<Integer, Boolean> inputs) {
        this.config = config;
        this.inputs.putAll(inputs);
        boot(RetainedState.NONE);
    }

    void boot(RetainedState retained) {
        pollResults.clear();
        control = new AgentControl(config, new Id("boot-" + boots++), retained, pins(), now);
        outputs = control.outputs();
    }

    void restart() {
        boot(new RetainedState(Optional.of(outputs.pins()), control.contactorFaults()));
    }

    void meterReads(double watts) {
        samples.put(METER, new DeviceSample(SourceState.RUNNING, Readings.NONE.with(Quantity.POWER_W, watts)));
    }

    void reads(Id device, double volts, double hertz, double watts) {
        samples.put(
                device,
                new DeviceSample(
                        SourceState.RUNNING,
                        Readings.NONE
                                .with(Quantity.VOLTAGE_V, volts)
                                .with(Quantity.FREQUENCY_HZ, hertz)
                                .with(Quantity.POWER_W, watts)));
    }

    void sourcesRead(double soc, double batteryKw, SourceState genset, double gensetKw) {
        Readings battery = Readings.NONE.with(Quantity.SOC, soc).with(Quantity.POWER_W, batteryKw * 1000);
        samples.put(BATTERY, new DeviceSample(SourceState.RUNNING, battery));
        samples.put(GENSET, new DeviceSample(genset, Readings.NONE.with(Quantity.POWER_W, gensetKw * 1000)));
    }

    /** A lease of 40 s that answers the latest report. */
    Lease lease(long epoch, long seq, Id... shed) {
        return lease(epoch, seq, new Lease.Terms(ofSeconds(40), ofSeconds(10), Set.of(shed), List.of()));
    }

    Lease lease(long epoch, long seq, Lease.Terms terms) {
        return new Lease(
                GRID, config.cpu(), new Lease.Ref(epoch, seq), lastReport().ref(), terms);
    }

    /** A lease that comes after all earlier ones of this kind. */
    Lease order(boolean energise, Order... orders) {
        return lease(
                1,
                now.millis() + reports.size(),
                new Lease.Terms(
                        ofSeconds(40),
                        ofSeconds(1),
                        Set.of(),
                        List.of(orders),
                        energise ? Lease.Stance.ENERGISE : Lease.Stance.USUAL));
    }

    Report lastReport() {
        return reports.get(reports.size() - 1);
    }

    List<String> alarms() {
        return lastReport().local().alarms().stream().map(Alarm::toString).toList();
    }

    boolean isOn(int pin) {
        return outputs.pins().has(pin);
    }

    void run(Duration time) {
        for (long step = 0; step < time.toMillis() / 200; step++) {
            now = now.plus(ofMillis(200));
            deliver();
        }
    }

    /** Says how long it took. */
    Duration runUntil(BooleanSupplier condition) {
        NetworkTime began = now;
        while (!condition.getAsBoolean()) {
            assertThat(now.since(began)).as("the time waited").isLessThan(ofHours(1));
            run(ofMillis(200));
        }
        return now.since(began);
    }

    void deliver(Message... inbox) {
        beforeEachCycle.run();
        samples.forEach((device, sample) -> pollResults.put(device, new PollResult(sample, now, ofMillis(200))));
        List<PollResult> seen = config.devices().stream()
                .map(device -> pollResults.getOrDefault(device.id(), PollResult.NEVER))
                .toList();
        AgentControl.Result result =
                control.runCycle(new AgentControl.Inputs(seen, pins(), List.of(inbox), Set.of(), reset), now);
        reset = false;
        result.newFailures().values().forEach(onStageFailure);
        outputs = control.outputs();
        leased = result.lease().isPresent();
        result.report().ifPresent(reports::add);
    }

    private PinSet pins() {
        PinSet on = PinSet.NONE;
        for (RelayConfig relay : config.relays()) {
            if (relay.feedback().isPresent() && outputs != null) {
                on = on.with(relay.feedback().get().pin(), isOn(relay.coil().pin()));
            }
        }
        for (Map.Entry<Integer, Boolean> input : inputs.entrySet()) {
            on = on.with(input.getKey(), input.getValue());
        }
        return on;
    }
}
