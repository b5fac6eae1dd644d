package org.jonaki.simulator.scenario;

import java.util.Optional;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.SimulatedOperators;

/** The events that touch lines and breakers, and those that an operator brings about. */
record SwitchingEffects(SimulatedPlant plant, SimulatedOperators operators, ScenarioEvent event, boolean begins) {
    void apply() {
        switch (event.kind()) {
            case SHORT_CIRCUIT -> shortCircuit();
            case OPEN -> switchByHand();
            case FORCE_CLOSE -> plant.line(target()).forceClosed();
            case LOCK_OUT -> lockOut();
            case EMERGENCY_STOP -> request(begins ? OperatorAction.EMERGENCY_STOP : OperatorAction.RESUME);
            case ORDER_OPEN -> request(begins ? OperatorAction.OPEN : OperatorAction.AUTO);
            case ORDER_RUN -> request(begins ? OperatorAction.RUN : OperatorAction.AUTO);
            case ORDER_STOP -> request(begins ? OperatorAction.STOP : OperatorAction.AUTO);
            default -> throw new IllegalStateException("no effect is known for " + event.kind());
        }
    }

    private void lockOut() {
        plant.motor(target()).orElseThrow().setTagged(begins);
        request(begins ? OperatorAction.LOCK_OUT : OperatorAction.RELEASE);
    }

    private void switchByHand() {
        if (begins) {
            plant.line(target()).open();
        } else {
            restore(target());
        }
    }

    /** Whoever mends it also ends a lock-out in the house, and puts back the breakers between it and the main bus. */
    private void shortCircuit() {
        Site site = plant.site();
        Optional<Id> feeder =
                site.feeders().stream().map(Feeder::id).filter(target()::equals).findFirst();
        if (feeder.isPresent()) {
            plant.line(target()).setShorted(begins);
        } else {
            plant.premises(target()).setShorted(begins);
            plant.contactor(target()).filter(contactor -> !begins).ifPresent(SimulatedContactor::pressReset);
            feeder = site.cpus().stream()
                    .filter(cpu -> cpu.id().equals(target()))
                    .findFirst()
                    .flatMap(Cpu::feeder);
        }
        if (!begins) {
            site.pathTo(feeder).forEach(this::restore);
        }
    }

    /** A breaker with a motor is handed back to the controller, and any other closed by hand. */
    private void restore(Id feeder) {
        plant.motor(feeder)
                .ifPresentOrElse(
                        motor -> {
                            motor.markInspected();
                            operators.request(plant, OperatorAction.RESET, Optional.of(feeder));
                        },
                        plant.line(feeder)::close);
    }

    private void request(OperatorAction action) {
        operators.request(plant, action, event.target());
    }

    private Id target() {
        return event.target().orElseThrow();
    }
}
