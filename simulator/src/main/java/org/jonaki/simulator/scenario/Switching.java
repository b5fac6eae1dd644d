package org.jonaki.simulator.scenario;

import java.util.Optional;
import org.jonaki.control.operator.Action;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Operators;

/** The events that touch lines and breakers, and those that an operator brings about. */
record Switching(Plant plant, Operators operators, Event event, boolean begins) {
    void apply() {
        switch (event.kind()) {
            case SHORT_CIRCUIT -> shortCircuit();
            case OPEN -> byHand();
            case FORCE_CLOSE -> plant.line(target()).forceClosed();
            case LOCK_OUT -> lockOut();
            case EMERGENCY_STOP -> ask(begins ? Action.EMERGENCY_STOP : Action.RESUME);
            case ORDER_OPEN -> ask(begins ? Action.OPEN : Action.AUTO);
            case ORDER_RUN -> ask(begins ? Action.RUN : Action.AUTO);
            case ORDER_STOP -> ask(begins ? Action.STOP : Action.AUTO);
            default -> throw new IllegalStateException("no effect is known for " + event.kind());
        }
    }

    private void lockOut() {
        plant.motor(target()).orElseThrow().setTagged(begins);
        ask(begins ? Action.LOCK_OUT : Action.RELEASE);
    }

    private void byHand() {
        if (begins) {
            plant.line(target()).open();
        } else {
            putBack(target());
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
            plant.contactor(target()).filter(contactor -> !begins).ifPresent(MainContactor::pressReset);
            feeder = site.cpus().stream()
                    .filter(cpu -> cpu.id().equals(target()))
                    .findFirst()
                    .flatMap(Cpu::feeder);
        }
        if (!begins) {
            site.pathTo(feeder).forEach(this::putBack);
        }
    }

    /** A breaker with a motor is handed back to the controller, and any other closed by hand. */
    private void putBack(Id feeder) {
        plant.motor(feeder)
                .ifPresentOrElse(
                        motor -> {
                            motor.lookOver();
                            operators.ask(plant, Action.RESET, Optional.of(feeder));
                        },
                        plant.line(feeder)::close);
    }

    private void ask(Action action) {
        operators.ask(plant, action, event.target());
    }

    private Id target() {
        return event.target().orElseThrow();
    }
}
