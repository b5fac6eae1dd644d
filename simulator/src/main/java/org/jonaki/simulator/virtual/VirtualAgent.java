package org.jonaki.simulator.virtual;

import java.util.HexFormat;
import org.jonaki.agent.AgentCycle;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.rig.Setup;
import org.jonaki.simulator.rig.Tap;
import org.jonaki.simulator.rig.Wiring;

/** One run of one CPU's agent. */
final class VirtualAgent {
    private final VirtualBus bus;
    private final VirtualLink link;
    private final AgentCycle cycle;
    private boolean hasMail;

    VirtualAgent(Setup setup, Hardware hardware, Cpu cpu, VirtualBroker broker, Tap tap) {
        // Nothing connects to these two addresses.
        AgentConfig config = Wiring.of(
                setup.site(),
                cpu,
                new Endpoint("localhost", 502),
                BrokerUrl.loopback(BrokerUrl.DEFAULT_PORT),
                setup.pace());
        bus = new VirtualBus(config.devices(), hardware.unitsAt(cpu.id()));
        link = new VirtualLink(broker, Party.agent(setup.site().id(), cpu.id()), message -> {
            hasMail = true;
            tap.delivered(message);
        });
        var boot = new Id(HexFormat.of().toHexDigits(broker.random.nextLong()));
        cycle = new AgentCycle(config, boot, bus, Wiring.relays(hardware.plant(), cpu.id()), link);
    }

    void step(Moment now) {
        link.maintain(now);
        bus.poll(now);
        hasMail = false;
        cycle.turn(now);
    }

    /** As a real agent does, it takes a turn at once when a message arrives. */
    void answerMail(Moment now) {
        if (hasMail) {
            hasMail = false;
            cycle.turn(now);
        }
    }

    boolean isLeased() {
        return cycle.isLeased();
    }

    void stop() {
        link.close();
    }
}
