package org.jonaki.agent;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.InputPin;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.store.AgentStorage;
import org.jonaki.protocol.link.Link;

/** Runs an agent by one set of settings at a time, and goes back to the last if the next will not run. */
public final class AgentRunner implements AutoCloseable {
    private final Function<AgentConfig, GpioPins> claimPins;
    private final Function<AgentConfig, AgentStorage> storage;
    private final InstantSource clock;
    private Optional<ClaimedPins> claimed = Optional.empty();
    private volatile Optional<RunningAgent> running = Optional.empty();

    private record ClaimedPins(List<OutputPin> outputs, List<InputPin> inputs, GpioPins pins) {}

    private record RunningAgent(AgentConfig config, Agent agent) {}

    /** {@code claimPins} throws {@link BadInputException} for pins that it cannot claim. */
    public AgentRunner(
            Function<AgentConfig, GpioPins> claimPins,
            Function<AgentConfig, AgentStorage> storage,
            InstantSource clock) {
        this.claimPins = claimPins;
        this.storage = storage;
        this.clock = clock;
    }

    /** Any thread may ask. */
    Optional<Agent> agent() {
        return running.map(RunningAgent::agent);
    }

    Optional<AgentConfig> config() {
        return running.map(RunningAgent::config);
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

    void stop(boolean restarting) {
        Optional<Agent> last = agent();
        running = Optional.empty();
        last.ifPresent(agent -> agent.stop(restarting));
    }

    private void start(AgentConfig config, Link link) {
        var agent = new Agent(config, wake -> link, pinsOf(config), storage.apply(config), clock);
        running = Optional.of(new RunningAgent(config, agent.start()));
    }

    /** Pins that are released may drop for a moment, so that is done only if the wiring has changed. */
    private GpioPins pinsOf(AgentConfig config) {
        Optional<ClaimedPins> same = claimed.filter(
                held -> held.outputs().equals(config.outputs()) && held.inputs().equals(config.inputs()));
        if (same.isPresent()) {
            return same.get().pins();
        }
        claimed.ifPresent(held -> held.pins().release());
        claimed = Optional.empty();
        GpioPins pins = claimPins.apply(config);
        claimed = Optional.of(new ClaimedPins(config.outputs(), config.inputs(), pins));
        return pins;
    }
}
