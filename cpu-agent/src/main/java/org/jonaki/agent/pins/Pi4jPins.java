package org.jonaki.agent.pins;

import com.pi4j.Pi4J;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.InputPin;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Raspberry Pi's pins. The providers are named, as Pi4J would otherwise fall back on one that switches nothing. */
public final class Pi4jPins implements GpioPins {
    private static final Logger LOG = LoggerFactory.getLogger(Pi4jPins.class);

    final Context pi4j;

    private final DigitalOutputProvider provider;
    private final List<OutputPin> configuredOutputs;
    private final Map<InputPin, DigitalInput> inputs = new LinkedHashMap<>();
    private final Map<OutputPin, DigitalOutput> outputs = new HashMap<>();

    private Pi4jPins(AgentConfig config, DigitalInputProvider inputProvider, DigitalOutputProvider outputProvider) {
        pi4j = Pi4J.newContextBuilder().add(inputProvider, outputProvider).build();
        provider = outputProvider;
        configuredOutputs = config.outputs();
        for (InputPin input : config.inputs()) {
            var settings =
                    DigitalInput.newConfigBuilder(pi4j).id(id(input.pin())).address(input.pin());
            settings.pull(input.activeLow() ? PullResistance.PULL_UP : PullResistance.PULL_DOWN);
            inputs.put(input, pi4j.create(settings.provider(inputProvider.id())));
        }
    }

    /** Claims the pins until they are released, or the process ends. A CPU without pins needs no Pi. */
    public static GpioPins onThisPi(AgentConfig config) {
        if (config.outputs().isEmpty() && config.inputs().isEmpty()) {
            return new None();
        }
        if (!BoardInfoHelper.runningOnRaspberryPi()) {
            throw new BadInputException(
                    "this is no Raspberry Pi, so it has no pins for the relays. To try the agent here, run: jonaki agent --mock-pins");
        }
        try {
            return new Pi4jPins(
                    config, GpioDDigitalInputProvider.newInstance(), GpioDDigitalOutputProvider.newInstance());
        } catch (RuntimeException | LinkageError e) {
            throw claimFailure(e);
        }
    }

    /** Pins that only log what they are told. Refused on a Pi, where somebody might trust them. */
    public static Pi4jPins mocked(AgentConfig config) {
        if (BoardInfoHelper.runningOnRaspberryPi()) {
            throw new BadInputException("this is a Raspberry Pi, whose pins are never mocked. Remove --mock-pins.");
        }
        LOG.warn("the pins are mocked: no relay is switched");
        return new Pi4jPins(config, MockDigitalInputProvider.newInstance(), MockDigitalOutputProvider.newInstance());
    }

    @Override
    public PinSet read() {
        PinSet on = PinSet.NONE;
        for (Map.Entry<InputPin, DigitalInput> input : inputs.entrySet()) {
            InputPin wiring = input.getKey();
            on = on.with(wiring.pin(), input.getValue().state() == level(true, wiring.activeLow()));
        }
        return on;
    }

    /** Breaks before it makes. */
    @Override
    public void write(PinSet on) {
        configuredOutputs.stream().filter(output -> !on.has(output.pin())).forEach(output -> set(output, false));
        configuredOutputs.stream().filter(output -> on.has(output.pin())).forEach(output -> set(output, true));
    }

    @Override
    public boolean areMocked() {
        return provider instanceof MockDigitalOutputProvider;
    }

    @Override
    public void release() {
        pi4j.shutdown();
    }

    private void set(OutputPin output, boolean on) {
        DigitalState level = level(on, output.activeLow());
        DigitalOutput line = outputs.get(output);
        if (line == null) {
            outputs.put(output, claim(output, level));
        } else if (line.state() != level) {
            line.state(level);
        } else {
            return;
        }
        if (areMocked()) {
            LOG.info("mocked pin {} is {}", output.pin(), on ? "on" : "off");
        }
    }

    private DigitalOutput claim(OutputPin output, DigitalState level) {
        try {
            return pi4j.create(DigitalOutput.newConfigBuilder(pi4j)
                    .id(id(output.pin()))
                    .address(output.pin())
                    .initial(level)
                    .provider(provider.id()));
        } catch (RuntimeException | LinkageError e) {
            throw claimFailure(e);
        }
    }

    static String id(int pin) {
        return "jonaki-" + pin;
    }

    private static DigitalState level(boolean on, boolean activeLow) {
        return on == activeLow ? DigitalState.LOW : DigitalState.HIGH;
    }

    private static BadInputException claimFailure(Throwable cause) {
        return new BadInputException(
                "cannot claim the pins. They need a user in the gpio group, and no other program on them ("
                        + cause.getMessage() + ")",
                cause);
    }

    private record None() implements GpioPins {
        @Override
        public PinSet read() {
            return PinSet.NONE;
        }

        @Override
        public void write(PinSet on) {}
    }
}
