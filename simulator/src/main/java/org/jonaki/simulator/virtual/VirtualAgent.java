package org.jonaki.simulator.virtual;

import java.util.HexFormat;
import java.util.List;
import org.jonaki.agent.Agent;
import org.jonaki.agent.AgentCycle;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.MemoryCard;
import org.jonaki.simulator.rig.PlantPins;
import org.jonaki.simulator.rig.Tap;
import org.jonaki.simulator.rig.Wiring;

/** One run of one CPU's agent. It ends as a crash does, with its relays left as they are. */
final class VirtualAgent {
    private final VirtualBus bus;
    private final VirtualLink link;
    private final PlantPins pins;
    private final AgentCycle cycle;
    private Moment booked = Moment.LONG_AGO;
    private boolean hasMail;

    VirtualAgent(Wiring wiring, MemoryCard card, VirtualBroker broker, Tap tap, Moment now) {
        // Nothing connects to this address.
        AgentConfig config = wiring.config(new Endpoint("localhost", 502));
        Plant plant = wiring.hardware().plant();
        bus = new VirtualBus(config.devices(), wiring.hardware().line(List.of(wiring.cpu())));
        link = new VirtualLink(broker, Party.agent(config.microgrid(), config.cpu()), message -> {
            hasMail = true;
            tap.delivered(message);
        });
        pins = new PlantPins(plant, config);
        var boot = new Id(HexFormat.of().toHexDigits(broker.random.nextLong()));
        cycle = new AgentCycle(config, boot, new AgentCycle.Ports(bus, pins, link, card, plant::time), now);
    }

    void step(Moment now) {
        link.maintain(now);
        bus.poll(now);
        turn(now);
    }

    /** As a real agent does, it takes a turn at once when a message arrives. */
    void answerMail(Moment now) {
        if (hasMail) {
            turn(now);
        }
    }

    boolean isLeased() {
        return cycle.isLeased();
    }

    void stop() {
        link.close();
        pins.release();
    }

    private void turn(Moment now) {
        hasMail = false;
        if (cycle.turn(now) || now.isAtLeast(Agent.BOOKS_PERIOD, booked)) {
            booked = now;
            cycle.keepBooks(now);
        }
    }
}
