package org.jonaki.simulator.rig;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Breaker;
import org.jonaki.agent.config.Contactor;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Output;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.Trim;
import org.jonaki.agent.pins.Pins;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Former;
import org.jonaki.simulator.plant.Line;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Motor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Premises;

/** The pins of one simulated CPU, numbered as {@link Wiring} has them. */
public final class PlantPins implements Pins {
    private final Plant plant;
    private final AgentConfig config;
    private final Premises premises;
    private final Optional<MainContactor> contactor;
    private final Map<Id, Motor> motors;

    public PlantPins(Plant plant, AgentConfig config) {
        this.plant = plant;
        this.config = config;
        this.premises = plant.premises(config.cpu());
        this.contactor = plant.contactor(config.cpu());
        this.motors = plant.motors(config.cpu());
    }

    @Override
    public PinSet read() {
        synchronized (plant) {
            var on = new PinSet(premises.closedRelays() << config.relays().size());
            for (Breaker breaker : config.switchgear().breakers()) {
                Line line = requireNonNull(motors.get(breaker.id())).line();
                on = on.with(breaker.closed().pin(), line.isClosed())
                        .with(breaker.tripped().pin(), line.isTripped());
            }
            if (contactor.isEmpty()) {
                return on;
            }
            Contactor pins = config.contactor().orElseThrow();
            return on.with(pins.feedback().pin(), contactor.get().isClosed())
                    .with(pins.reset().orElseThrow().pin(), contactor.get().isResetPressed());
        }
    }

    @Override
    public void write(PinSet on) {
        synchronized (plant) {
            config.relays()
                    .forEach(relay -> premises.setRelay(
                            relay.category(), on.has(relay.coil().pin())));
            contactor.ifPresent(main -> signals(config.contactor().orElseThrow())
                    .forEach((signal, pin) ->
                            main.set(signal, pin.isPresent() && on.has(pin.get().pin()))));
            pulse(on);
            for (Device device : config.devices()) {
                device.starter()
                        .ifPresent(starter -> plant.source(device.id(), Engine.class)
                                .request(on.has(starter.pin().pin())));
            }
        }
    }

    /** The pins of an agent that has died fall to their pull resistors, which stops the motors and the set-points. */
    @Override
    public void release() {
        synchronized (plant) {
            pulse(PinSet.NONE);
        }
    }

    private void pulse(PinSet on) {
        for (Breaker breaker : config.switchgear().breakers()) {
            requireNonNull(motors.get(breaker.id()))
                    .drive(on.has(breaker.close().pin()), on.has(breaker.open().pin()));
        }
        for (Trim trim : config.switchgear().trims()) {
            Contactor.Trimmer pins = trim.pins();
            plant.source(trim.source(), Former.class)
                    .turn(way(on, pins.raiseHz(), pins.lowerHz()), way(on, pins.raiseV(), pins.lowerV()));
        }
    }

    private static int way(PinSet on, Output raise, Output lower) {
        return (on.has(raise.pin()) ? 1 : 0) - (on.has(lower.pin()) ? 1 : 0);
    }

    private static Map<MainContactor.Signal, Optional<Output>> signals(Contactor pins) {
        return Map.of(
                MainContactor.Signal.CLOSE,
                Optional.of(pins.close()),
                MainContactor.Signal.FORM,
                pins.form(),
                MainContactor.Signal.SYNC_PERMIT,
                pins.syncPermit(),
                MainContactor.Signal.ENERGISE,
                pins.energise(),
                MainContactor.Signal.RAISE_HZ,
                pins.trimmer().map(Contactor.Trimmer::raiseHz),
                MainContactor.Signal.LOWER_HZ,
                pins.trimmer().map(Contactor.Trimmer::lowerHz),
                MainContactor.Signal.RAISE_V,
                pins.trimmer().map(Contactor.Trimmer::raiseV),
                MainContactor.Signal.LOWER_V,
                pins.trimmer().map(Contactor.Trimmer::lowerV));
    }
}
