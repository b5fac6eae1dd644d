package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Former;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Settlement;
import org.jonaki.simulator.rig.Operators;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Sabotage;

/** Brings an event about on a rig, and ends it as a technician would. */
record Effects(Rig rig, Operators operators, Event event, boolean begins) {

    void apply() {
        Plant plant = rig.plant();
        switch (event.kind()) {
            case BROKER_DOWN -> rig.setBrokerUp(!begins);
            case AGENT_DOWN -> rig.setAgentUp(target(), !begins);
            case CONTROLLER_DOWN -> rig.setControllerUp(event.target().orElse(home()), !begins);
            case SECOND_CONTROLLER -> rig.setRivalUp(begins);
            case POWER_CUT -> either(sabotage()::cutControllersPower, () -> rig.setControllerUp(home(), true));
            case CLOCK_JUMP -> rig.shiftClock(Duration.ofSeconds(Math.round(amountOr(0) * 3_600)));
            case PLANNING_FAILS -> sabotage().setPlanningFails(begins);
            case PARTITION -> sabotage().setPartitioned(event.target(), begins);
            case LOSE_MESSAGES -> mistreat(Sabotage.Mishap.LOSS);
            case DELAY_MESSAGES -> mistreat(Sabotage.Mishap.DELAY);
            case REORDER_MESSAGES -> mistreat(Sabotage.Mishap.JITTER);
            case DOUBLE_MESSAGES -> mistreat(Sabotage.Mishap.ECHO);
            default -> {
                synchronized (plant) {
                    if (event.kind().isSwitching()) {
                        new Switching(plant, operators, event, begins).apply();
                    } else {
                        applyTo(plant);
                    }
                }
            }
        }
    }

    private void applyTo(Plant plant) {
        switch (event.kind()) {
            case LOAD -> villages().forEach(village -> village.scaleLoad(amountOr(1)));
            case SUN -> villages().forEach(village -> village.scaleSun(amountOr(1)));
            case SET_SOC -> plant.source(target(), BatteryBank.class).setSoc(event.amount());
            case DETUNE -> former().detune(begins ? event.amount() : -event.amount());
            case TRIP, GRID_DOWN -> either(former()::trip, former()::reset);
            case FAIL_TO_START -> either(() -> engine().set(Engine.Defect.NO_START, true), this::mendEngine);
            case RUN_DRY -> either(engine()::drain, this::mendEngine);
            case OUT_OF_AUTO -> engine().set(Engine.Defect.OUT_OF_AUTO, begins);
            case RUN_BY_HAND -> engine().set(Engine.Defect.RUN_BY_HAND, begins);

            case STUCK_RELAYS -> plant.premises(target()).setStuck(begins);
            default -> rig.hardware().devices(target()).forEach(this::applyTo);
        }
    }

    private void applyTo(Emulator device) {
        switch (event.kind()) {
            case SILENT -> device.setSilent(begins);
            case FROZEN -> device.setFrozen(begins);
            case LYING -> device.lieBy(amountOr(1));
            case COUNTER_RESET -> device.resetCounter();
            default -> throw new IllegalStateException("no effect is known for " + event.kind());
        }
    }

    private void mendEngine() {
        if (event.kind() == Happening.RUN_DRY) {
            engine().refuel();
        } else {
            engine().set(Engine.Defect.NO_START, false);
        }
        engine().reset();
    }

    private Stream<Settlement> villages() {
        return rig.plant().settlements().stream()
                .filter(village -> village.site().id().equals(event.target().orElse(home())));
    }

    private Id home() {
        return rig.plant().home().site().id();
    }

    private void mistreat(Sabotage.Mishap mishap) {
        sabotage().set(mishap, event.target(), amountOr(0));
    }

    private void either(Runnable beginning, Runnable ending) {
        (begins ? beginning : ending).run();
    }

    private double amountOr(double usual) {
        return begins ? event.amount() : usual;
    }

    private Id target() {
        return event.target().orElseThrow();
    }

    private Former former() {
        return rig.plant().source(target(), Former.class);
    }

    private Engine engine() {
        return rig.plant().source(target(), Engine.class);
    }

    private Sabotage sabotage() {
        return rig.sabotage().orElseThrow();
    }
}
