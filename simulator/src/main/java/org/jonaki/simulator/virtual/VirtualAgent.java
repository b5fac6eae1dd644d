package org.jonaki.simulator.virtual;

import java.util.HexFormat;
import java.util.List;
import org.jonaki.agent.Agent;
import org.jonaki.agent.AgentCycle;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.InMemoryAgentStorage;
import org.jonaki.simulator.rig.SimulatedPins;

/** One run of one CPU's agent. It ends as a crash does, with its relays left as they are. */
final class VirtualAgent {
    private final VirtualModbus bus;
    private final VirtualLink link;
    private final SimulatedPins pins;
    private final AgentCycle cycle;
    private NetworkTime lastMetered = NetworkTime.LONG_AGO;
    private boolean hasMessage;

    VirtualAgent(
            AgentConfig config,
            EmulatedHardware hardware,
            InMemoryAgentStorage storage,
            VirtualBroker broker,
            NetworkTime now) {
        SimulatedPlant plant = hardware.plant();
        Cpu cpu = plant.site().cpu(config.cpu()).orElseThrow();
        bus = new VirtualModbus(config.devices(), hardware.emulatorsByUnit(List.of(cpu)));
        link = new VirtualLink(broker, ClientIdentity.agent(config.microgrid(), config.cpu()), message -> {
            hasMessage = true;
            broker.tap.delivered(message);
        });
        pins = new SimulatedPins(plant, config);
        var boot = new Id(HexFormat.of().toHexDigits(broker.random.nextLong()));
        cycle = new AgentCycle(config, boot, new AgentCycle.Ports(bus, pins, link, storage, plant::time), now);
    }

    void step(NetworkTime now) {
        link.maintain(now);
        bus.poll(now);
        runCycle(now);
    }

    /** Like a real agent, it runs a cycle as soon as a message arrives. */
    void stepIfMessageArrived(NetworkTime now) {
        if (hasMessage) {
            runCycle(now);
        }
    }

    boolean isLeased() {
        return cycle.isLeased();
    }

    void stop() {
        link.close();
        pins.release();
    }

    private void runCycle(NetworkTime now) {
        hasMessage = false;
        if (cycle.runCycle(now) || now.isAtLeastAfter(Agent.STORAGE_PERIOD, lastMetered)) {
            lastMetered = now;
            cycle.runStorageCycle(now);
        }
    }
}
