package org.jonaki.agent;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.modbus.Poller;
import org.jonaki.agent.relay.Relays;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;

/** A running agent, which turns its cycle five times a second, and at once when a message arrives. */
public final class Agent implements AutoCloseable {
    private static final Duration PERIOD = Duration.ofMillis(200);

    private final Poller poller;
    private final Loop loop;
    private final Link link;
    private final AgentCycle cycle;

    private Agent(AgentConfig config, Relays relays) {
        poller = new Poller(config.devices(), PERIOD);
        loop = new Loop("agent " + config.cpu(), PERIOD, this::turn);
        link = PahoLink.open(config.broker(), Party.agent(config.microgrid(), config.cpu()), message -> loop.wake());
        var boot = new Id(HexFormat.of().toHexDigits(new SecureRandom().nextLong()));
        cycle = new AgentCycle(config, boot, poller, relays, link);
    }

    public static Agent start(AgentConfig config, Relays relays) {
        var agent = new Agent(config, relays);
        agent.poller.start();
        agent.loop.start();
        return agent;
    }

    /** Whether it follows a controller, rather than its own fallback. */
    public boolean isLeased() {
        return cycle.isLeased();
    }

    @Override
    public void close() {
        loop.close();
        link.close();
        poller.close();
    }

    private void turn(Moment now) {
        cycle.turn(now);
    }
}
