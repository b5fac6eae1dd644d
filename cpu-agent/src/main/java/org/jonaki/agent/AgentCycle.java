package org.jonaki.agent;

import java.util.List;
import java.util.Optional;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.control.AgentState;
import org.jonaki.agent.control.Commands;
import org.jonaki.agent.modbus.Devices;
import org.jonaki.agent.relay.Relays;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.Moment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One turn of an agent: it freezes its inputs, takes a step, and writes the outputs. It has no thread or clock, so the
 * simulator turns it in virtual time just as {@link Agent} does in real time.
 */
public final class AgentCycle {
    private static final Logger LOG = LoggerFactory.getLogger(AgentCycle.class);

    private final AgentConfig config;
    private final Devices devices;
    private final Relays relays;
    private final Link link;
    private AgentState state;
    private Optional<Commands> written = Optional.empty();
    private volatile boolean leased;

    /** {@code boot} must differ from every earlier start's. */
    public AgentCycle(AgentConfig config, Id boot, Devices devices, Relays relays, Link link) {
        this.config = config;
        this.devices = devices;
        this.relays = relays;
        this.link = link;
        this.state = AgentState.booted(config, boot);
    }

    /** Whether it follows a controller, rather than its own fallback. Any thread may ask. */
    public boolean isLeased() {
        return leased;
    }

    public void turn(Moment now) {
        AgentState.Outcome outcome = state.step(devices.observations(), link.receive(), now);
        state = outcome.next();
        Commands commands = outcome.commands();
        if (written.isEmpty() || !written.get().equals(commands)) {
            if (!commands.orders().equals(written.map(Commands::orders).orElse(List.of()))) {
                devices.order(commands.orders());
            }
            // Should a relay fail, the next turn must write them all again.
            written = Optional.empty();
            config.categories()
                    .forEach(category -> relays.set(category, !commands.shed().contains(category)));
            written = Optional.of(commands);
        }
        outcome.report().ifPresent(link::send);
        if (leased && !outcome.leased()) {
            LOG.warn("{}: the lease has lapsed; going on alone", config.cpu());
        }
        leased = outcome.leased();
    }
}
