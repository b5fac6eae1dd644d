package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Former;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Sabotage;

/** Brings an event about on a rig, and ends it as a technician would. */
record Effects(Rig rig, Event event, boolean begins) {

    void apply() {
        Plant plant = rig.plant();
        switch (event.kind()) {
            case BROKER_DOWN -> rig.setBrokerUp(!begins);
            case AGENT_DOWN -> rig.setAgentUp(target(), !begins);
            case CONTROLLER_DOWN -> rig.setControllerUp(!begins);
            case POWER_CUT -> either(sabotage()::cutControllersPower, () -> rig.setControllerUp(true));
            case CLOCK_JUMP -> rig.shiftClock(Duration.ofSeconds(Math.round(amountOr(0) * 3_600)));
            case PLANNING_FAILS -> sabotage().setPlanningFails(begins);
            case PARTITION -> sabotage().setPartitioned(event.target(), begins);
            case LOSE_MESSAGES -> mistreat(Sabotage.Mishap.LOSS);
            case DELAY_MESSAGES -> mistreat(Sabotage.Mishap.DELAY);
            case REORDER_MESSAGES -> mistreat(Sabotage.Mishap.JITTER);
            case DOUBLE_MESSAGES -> mistreat(Sabotage.Mishap.ECHO);
            default -> {
                synchronized (plant) {
                    applyTo(plant);
                }
            }
        }
    }

    private void applyTo(Plant plant) {
        switch (event.kind()) {
            case LOAD -> plant.scaleLoad(amountOr(1));
            case SUN -> plant.scaleSun(amountOr(1));
            case SET_SOC -> plant.source(target(), BatteryBank.class).setSoc(event.amount());
            case TRIP -> either(former()::trip, former()::reset);
            case FAIL_TO_START -> either(() -> engine().set(Engine.Defect.NO_START, true), this::mendEngine);
            case RUN_DRY -> either(engine()::drain, this::mendEngine);
            case OUT_OF_AUTO -> engine().set(Engine.Defect.OUT_OF_AUTO, begins);
            case RUN_BY_HAND -> engine().set(Engine.Defect.RUN_BY_HAND, begins);
            case SHORT_CIRCUIT -> shortCircuit(plant);
            case OPEN -> either(plant.line(target())::open, plant.line(target())::close);
            case FORCE_CLOSE -> plant.line(target()).forceClosed();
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

    /** Whoever mends it also ends a lock-out, and closes the breakers between it and the main bus. */
    private void shortCircuit(Plant plant) {
        Site site = plant.site();
        Optional<Id> feeder = feeder(site, target()).map(Feeder::id);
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
        for (;
                !begins && feeder.isPresent();
                feeder = feeder(site, feeder.get()).flatMap(Feeder::from)) {
            plant.line(feeder.get()).close();
        }
    }

    private static Optional<Feeder> feeder(Site site, Id id) {
        return site.feeders().stream().filter(feeder -> feeder.id().equals(id)).findFirst();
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
