package org.jonaki.agent.control;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Role;
import org.jonaki.agent.device.Sample;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.time.Moment;

/** One agent in virtual time, with a meter, a battery, two gensets and three relays. */
final class Bench {
    static final Id GRID = new Id("char");
    static final Id LIGHTING = new Id("lighting");
    static final Id FANS = new Id("fans");
    static final Id HEAVY = new Id("heavy");
    static final Endpoint BUS = new Endpoint("127.0.0.1", 502);
    static final Device METER = Device.meter(Profile.EASTRON_SDM230, BUS, 1);
    static final Device BATTERY = new Device(new Id("battery"), Role.BATTERY, Profile.SUNSPEC, BUS, 2, 50);
    static final Device GENSET = new Device(new Id("diesel"), Role.GENSET, Profile.DEEP_SEA_GENCOMM, BUS, 3, 30);
    static final Device SPARE = new Device(new Id("spare"), Role.GENSET, Profile.DEEP_SEA_GENCOMM, BUS, 4, 30);

    final List<Report> reports = new ArrayList<>();
    final Map<Device, Sample> answering = new HashMap<>();
    Commands commands;
    boolean leased;

    private final Map<Device, Observation> observations = new HashMap<>();
    private final Id cpu;
    private AgentState state;
    private Moment now = Moment.ZERO;

    Bench(String name) {
        cpu = new Id(name);
        List<Relay> relays =
                List.of(new Relay(LIGHTING, 1, false), new Relay(FANS, 2, false), new Relay(HEAVY, 3, false));
        var config = new AgentConfig(
                GRID,
                cpu,
                BrokerUrl.loopback(1883),
                List.of(METER, BATTERY, GENSET, SPARE),
                relays,
                FallbackSettings.DEFAULTS);
        state = AgentState.booted(config, new Id("boot"));
        meterReads(1_000);
        plantIs(0.5, 10, SourceState.STOPPED, 0);
        deliver();
    }

    void meterReads(double watts) {
        answering.put(METER, new Sample(SourceState.RUNNING, Readings.NONE.with(Quantity.POWER_W, watts)));
    }

    void plantIs(double soc, double batteryKw, SourceState genset, double gensetKw) {
        Readings battery = Readings.NONE.with(Quantity.SOC, soc).with(Quantity.POWER_W, batteryKw * 1000);
        answering.put(BATTERY, new Sample(SourceState.RUNNING, battery));
        answering.put(GENSET, new Sample(genset, Readings.NONE.with(Quantity.POWER_W, gensetKw * 1000)));
    }

    /** A lease of 40 s that answers the latest report. */
    Lease lease(long epoch, long seq, Id... shed) {
        var terms = new Lease.Terms(ofSeconds(40), ofSeconds(10), Set.of(shed), List.of());
        return new Lease(GRID, cpu, new Lease.Ref(epoch, seq), lastReport().ref(), terms);
    }

    Report lastReport() {
        return reports.get(reports.size() - 1);
    }

    void run(Duration time) {
        for (long step = 0; step < time.toMillis() / 200; step++) {
            now = now.plus(ofMillis(200));
            deliver();
        }
    }

    void deliver(Message... inbox) {
        answering.forEach((device, sample) -> observations.put(device, new Observation(sample, now)));
        AgentState.Outcome outcome = state.step(
                Stream.of(METER, BATTERY, GENSET, SPARE)
                        .map(device -> observations.getOrDefault(device, Observation.NEVER))
                        .toList(),
                List.of(inbox),
                now);
        state = outcome.next();
        commands = outcome.commands();
        leased = outcome.leased();
        outcome.report().ifPresent(reports::add);
    }
}
