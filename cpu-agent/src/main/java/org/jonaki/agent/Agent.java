package org.jonaki.agent;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.control.AgentState;
import org.jonaki.agent.control.Commands;
import org.jonaki.agent.modbus.Poller;
import org.jonaki.agent.relay.Relays;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running agent. Five times a second it freezes its inputs, takes one step, and writes the outputs. */
public final class Agent implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);
    private static final Duration PERIOD = Duration.ofMillis(200);

    private final AgentConfig config;
    private final Relays relays;
    private final Poller poller;
    private final Loop loop;
    private final Link link;
    private AgentState state;
    private List<Order> orders = List.of();
    private volatile boolean leased;

    private Agent(AgentConfig config, Relays relays) {
        this.config = config;
        this.relays = relays;
        this.state = AgentState.booted(config, new Id(HexFormat.of().toHexDigits(new SecureRandom().nextLong())));
        this.poller = new Poller(config.devices(), PERIOD);
        this.loop = new Loop("agent " + config.cpu(), PERIOD, this::step);
        this.link =
                PahoLink.open(config.broker(), Party.agent(config.microgrid(), config.cpu()), message -> loop.wake());
    }

    public static Agent start(AgentConfig config, Relays relays) {
        var agent = new Agent(config, relays);
        agent.poller.start();
        agent.loop.start();
        return agent;
    }

    /** Whether it follows a controller, rather than its own fallback. */
    public boolean isLeased() {
        return leased;
    }

    @Override
    public void close() {
        loop.close();
        link.close();
        poller.close();
    }

    private void step(Moment now) {
        AgentState.Outcome outcome = state.step(poller.observations(), link.receive(), now);
        state = outcome.next();
        Commands commands = outcome.commands();
        if (!commands.orders().equals(orders)) {
            orders = commands.orders();
            poller.order(orders);
        }
        config.categories()
                .forEach(category -> relays.set(category, !commands.shed().contains(category)));
        outcome.report().ifPresent(link::send);
        if (leased && !outcome.leased()) {
            LOG.warn("{}: the lease has lapsed; going on alone", config.cpu());
        }
        leased = outcome.leased();
    }
}
