package org.jonaki.agent;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Input;
import org.jonaki.agent.config.Output;
import org.jonaki.agent.pins.Pins;
import org.jonaki.agent.store.Storage;
import org.jonaki.protocol.link.Link;

/** Runs an agent by one set of settings at a time, and goes back to the last if the next will not run. */
public final class Harness implements AutoCloseable {
    private final Function<AgentConfig, Pins> claim;
    private final Function<AgentConfig, Storage> storage;
    private final InstantSource clock;
    private Optional<Claimed> claimed = Optional.empty();
    private volatile Optional<Running> running = Optional.empty();

    private record Claimed(List<Output> outputs, List<Input> inputs, Pins pins) {}

    private record Running(AgentConfig config, Agent agent) {}

    /** {@code claim} throws {@link BadInputException} for pins that cannot be had. */
    public Harness(Function<AgentConfig, Pins> claim, Function<AgentConfig, Storage> storage, InstantSource clock) {
        this.claim = claim;
        this.storage = storage;
        this.clock = clock;
    }

    /** Any thread may ask. */
    Optional<Agent> agent() {
        return running.map(Running::agent);
    }

    Optional<AgentConfig> config() {
        return running.map(Running::config);
    }

    void run(AgentConfig config, Link link) {
        Optional<AgentConfig> before = config();
        stop(true);
        try {
            start(config, link);
        } catch (RuntimeException e) {
            before.ifPresent(last -> start(last, link));
            throw e;
        }
    }

    /** The pins stay claimed, and in their safe states. */
    @Override
    public void close() {
        stop(false);
    }

    void stop(boolean successor) {
        Optional<Agent> last = agent();
        running = Optional.empty();
        last.ifPresent(agent -> agent.stop(successor));
    }

    private void start(AgentConfig config, Link link) {
        running = Optional.of(
                new Running(config, Agent.start(config, wake -> link, pinsOf(config), storage.apply(config), clock)));
    }

    /** Pins that are let go may drop for a moment, so that is done only if the wiring has changed. */
    private Pins pinsOf(AgentConfig config) {
        Optional<Claimed> same = claimed.filter(
                held -> held.outputs().equals(config.outputs()) && held.inputs().equals(config.inputs()));
        if (same.isPresent()) {
            return same.get().pins();
        }
        claimed.ifPresent(held -> held.pins().release());
        claimed = Optional.empty();
        Pins pins = claim.apply(config);
        claimed = Optional.of(new Claimed(config.outputs(), config.inputs(), pins));
        return pins;
    }
}
