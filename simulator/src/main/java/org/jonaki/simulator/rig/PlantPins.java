package org.jonaki.simulator.rig;

import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.pins.Pins;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Premises;

/** The pins of one simulated CPU, numbered as {@link Wiring} has them. */
public final class PlantPins implements Pins {
    private final Plant plant;
    private final AgentConfig config;
    private final Premises premises;
    private final Optional<MainContactor> contactor;

    public PlantPins(Plant plant, AgentConfig config) {
        this.plant = plant;
        this.config = config;
        this.premises = plant.premises(config.cpu());
        this.contactor = plant.contactor(config.cpu());
    }

    @Override
    public PinSet read() {
        synchronized (plant) {
            var relays = new PinSet(premises.closedRelays() << Wiring.FEEDBACKS);
            return contactor.isEmpty()
                    ? relays
                    : relays.with(Wiring.CONTACTOR_FEEDBACK, contactor.get().isClosed())
                            .with(Wiring.RESET, contactor.get().isResetPressed());
        }
    }

    @Override
    public void write(PinSet on) {
        synchronized (plant) {
            config.relays()
                    .forEach(relay -> premises.setRelay(
                            relay.category(), on.has(relay.coil().pin())));
            contactor.ifPresent(main -> Stream.of(MainContactor.Signal.values())
                    .forEach(signal ->
                            main.set(signal, on.has(Wiring.signal(signal).pin()))));
            for (Device device : config.devices()) {
                device.starter()
                        .ifPresent(starter -> plant.source(device.id(), Engine.class)
                                .request(on.has(starter.pin().pin())));
            }
        }
    }
}
