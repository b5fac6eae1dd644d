package org.jonaki.agent;

import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.poll.DevicePoller;
import org.jonaki.agent.store.AgentStorage;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.Crypto;

/** A running agent. It runs its cycle five times a second, and at once when a message or a meter's reading arrives. */
public final class Agent implements AutoCloseable {
    public static final Duration STORAGE_PERIOD = Duration.ofSeconds(1);

    private static final Duration PERIOD = Duration.ofMillis(200);

    private final PeriodicLoop controlLoop;
    private final PeriodicLoop storageLoop;
    private final DevicePoller poller;
    private final Link link;
    private final AgentCycle cycle;
    private volatile NetworkTime lastCycleAt = PeriodicLoop.now();

    /** {@code openLink} is given what to call when a message arrives. */
    Agent(
            AgentConfig config,
            Function<Runnable, Link> openLink,
            GpioPins pins,
            AgentStorage storage,
            InstantSource clock) {
        controlLoop = new PeriodicLoop("agent " + config.cpu(), PERIOD, this::runCycle);

        poller = new DevicePoller(config.devices(), PERIOD, controlLoop::wake);
        link = openLink.apply(controlLoop::wake);
        var ports = new AgentCycle.Ports(poller, pins, link, storage, clock);
        var boot = new Id(Crypto.randomHex(8));
        try {
            cycle = new AgentCycle(config, boot, ports, PeriodicLoop.now());
        } catch (RuntimeException e) {
            link.close();
            throw e;
        }
        storageLoop = new PeriodicLoop("storage " + config.cpu(), STORAGE_PERIOD, cycle::runStorageCycle);
    }

    /** For trials: with a broker on this machine, and no certificate. */
    public static Agent start(
            AgentConfig config, BrokerUrl broker, GpioPins pins, AgentStorage storage, InstantSource clock) {
        ClientIdentity identity = ClientIdentity.agent(config.microgrid(), config.cpu());
        Function<Runnable, Link> openLink = wake -> PahoLink.open(broker, identity, message -> wake.run());
        return new Agent(config, openLink, pins, storage, clock).start();
    }

    Agent start() {
        poller.start();
        controlLoop.start();
        storageLoop.start();
        return this;
    }

    /** Whether it follows a controller, rather than its own fallback. */
    public boolean isLeased() {
        return cycle.isLeased();
    }

    /** When a cycle last ended without a failure. */
    public NetworkTime lastCycleAt() {
        return lastCycleAt;
    }

    boolean isHalted() {
        return cycle.isHalted();
    }

    @Override
    public void close() {
        stop(false);
    }

    void stop(boolean restarting) {
        controlLoop.close();
        storageLoop.close();
        try {
            cycle.stop(restarting, PeriodicLoop.now());
        } finally {
            link.close();
            poller.close();
        }
    }

    void wake() {
        controlLoop.wake();
    }

    private void runCycle(NetworkTime now) {
        if (cycle.runCycle(now)) {
            storageLoop.wake();
        }
        lastCycleAt = now;
    }
}
