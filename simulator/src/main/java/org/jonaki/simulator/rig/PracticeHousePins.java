package org.jonaki.simulator.rig;

import java.util.List;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedPlant;

/** The relays of a practice house. Whichever pin the controller gave a category switches that category's circuit. */
public record PracticeHousePins(SimulatedPlant plant, Id house, List<RelayConfig> relays) implements GpioPins {
    @Override
    public PinSet read() {
        return PinSet.NONE;
    }

    @Override
    public void write(PinSet on) {
        synchronized (plant) {
            Premises premises = plant.premises(house);
            relays.stream()
                    .filter(relay -> premises.has(relay.category()))
                    .forEach(relay -> premises.setRelay(
                            relay.category(), on.has(relay.coil().pin())));
        }
    }
}
