package org.jonaki.simulator.rig;

import java.util.List;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.pins.Pins;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Premises;

/** The relays of a house whose settings came from the controller. Whichever pin a category was given switches its circuit. */
public record HousePins(Plant plant, Id house, List<Relay> relays) implements Pins {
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
