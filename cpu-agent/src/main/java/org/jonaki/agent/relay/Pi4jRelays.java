package org.jonaki.agent.relay;

import static java.util.Objects.requireNonNull;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.Relay;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;

/** Relays on a Raspberry Pi's pins. */
public final class Pi4jRelays implements Relays {
    /** Named, because Pi4J would otherwise settle for any provider, even one that switches nothing. */
    private static final String GPIOD = "gpiod-digital-output";

    private final Map<Id, Line> lines = new HashMap<>();

    private record Line(DigitalOutput output, boolean activeLow) {}

    Pi4jRelays(Context pi4j, String provider, List<Relay> relays) {
        for (Relay relay : relays) {
            DigitalOutput output = pi4j.create(DigitalOutput.newConfigBuilder(pi4j)
                    .id(relay.category().text())
                    .address(relay.pin())
                    .initial(level(true, relay.activeLow()))
                    .provider(provider));
            lines.put(relay.category(), new Line(output, relay.activeLow()));
        }
    }

    /** Claims the pins for as long as the process lives. A CPU without relays needs no Pi. */
    public static Relays onThisPi(List<Relay> relays) {
        if (relays.isEmpty()) {
            return (category, closed) -> {};
        }
        try {
            return new Pi4jRelays(Pi4J.newAutoContext(), GPIOD, relays);
        } catch (RuntimeException | LinkageError e) {
            throw new BadInputException(
                    "cannot claim the relay pins. They need a Raspberry Pi, a user in the gpio group, and no other"
                            + " program on them (" + e.getMessage() + ")",
                    e);
        }
    }

    @Override
    public void set(Id category, boolean closed) {
        Line line = requireNonNull(lines.get(category));
        DigitalState level = level(closed, line.activeLow());
        if (line.output().state() != level) {
            line.output().state(level);
        }
    }

    private static DigitalState level(boolean closed, boolean activeLow) {
        return closed == activeLow ? DigitalState.LOW : DigitalState.HIGH;
    }
}
