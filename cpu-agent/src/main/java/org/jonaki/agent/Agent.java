package org.jonaki.agent;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.pins.Pins;
import org.jonaki.agent.poll.Poller;
import org.jonaki.agent.store.Storage;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;

/** A running agent. It turns its cycle five times a second, and at once when a message or a meter's reading arrives. */
public final class Agent implements AutoCloseable {
    public static final Duration BOOKS_PERIOD = Duration.ofSeconds(1);

    private static final Duration PERIOD = Duration.ofMillis(200);

    private final Loop loop;
    private final Loop books;
    private final Poller poller;
    private final Link link;
    private final AgentCycle cycle;
    private volatile Moment turned = Loop.now();

    private Agent(AgentConfig config, Function<Runnable, Link> dial, Pins pins, Storage storage, InstantSource clock) {
        loop = new Loop("agent " + config.cpu(), PERIOD, this::turn);
        books = new Loop("books " + config.cpu(), BOOKS_PERIOD, this::keepBooks);
        poller = new Poller(config.devices(), PERIOD, loop::wake);
        link = dial.apply(loop::wake);
        var boot = new Id(HexFormat.of().toHexDigits(new SecureRandom().nextLong()));
        try {
            cycle = new AgentCycle(config, boot, new AgentCycle.Ports(poller, pins, link, storage, clock), Loop.now());
        } catch (RuntimeException e) {
            link.close();
            throw e;
        }
    }

    /** On a bench: with a broker on this machine, and no certificate. */
    public static Agent start(AgentConfig config, BrokerUrl broker, Pins pins, Storage storage, InstantSource clock) {
        Party party = Party.agent(config.microgrid(), config.cpu());
        return start(config, wake -> PahoLink.open(broker, party, message -> wake.run()), pins, storage, clock);
    }

    /** {@code dial} is given what to call when a message arrives. */
    static Agent start(
            AgentConfig config, Function<Runnable, Link> dial, Pins pins, Storage storage, InstantSource clock) {
        var agent = new Agent(config, dial, pins, storage, clock);
        agent.poller.start();
        agent.loop.start();
        agent.books.start();
        return agent;
    }

    /** Whether it follows a controller, rather than its own fallback. */
    public boolean isLeased() {
        return cycle.isLeased();
    }

    /** When a step last ended well. */
    public Moment turned() {
        return turned;
    }

    boolean isHalted() {
        return cycle.isHalted();
    }

    @Override
    public void close() {
        stop(false);
    }

    void stop(boolean successor) {
        loop.close();
        books.close();
        try {
            cycle.stop(successor, Loop.now());
        } finally {
            link.close();
            poller.close();
        }
    }

    void wake() {
        loop.wake();
    }

    private void turn(Moment now) {
        if (cycle.turn(now)) {
            books.wake();
        }
        turned = now;
    }

    private void keepBooks(Moment now) {
        cycle.keepBooks(now);
    }
}
