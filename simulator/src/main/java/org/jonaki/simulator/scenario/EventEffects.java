package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.plant.GridFormingSource;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.FaultInjector;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulatedOperators;

/** Brings an event about on a rig, and ends it as a technician would. */
record EventEffects(Rig rig, SimulatedOperators operators, ScenarioEvent event, boolean begins) {

    void apply() {
        SimulatedPlant plant = rig.plant();
        switch (event.kind()) {
            case BROKER_DOWN -> rig.setBrokerUp(!begins);
            case AGENT_DOWN -> rig.setAgentUp(target(), !begins);
            case CONTROLLER_DOWN -> rig.setControllerUp(event.target().orElse(firstSite()), !begins);
            case SECOND_CONTROLLER -> rig.setSecondControllerUp(begins);
            case POWER_CUT -> either(faultInjector()::cutControllerPower, () -> rig.setControllerUp(firstSite(), true));
            case CLOCK_JUMP -> rig.shiftClock(Duration.ofSeconds(Math.round(amountOr(0) * 3_600)));
            case PLANNING_FAILS -> faultInjector().setPlanningFails(begins);
            case PARTITION -> faultInjector().setPartitioned(event.target(), begins);
            case LOSE_MESSAGES -> setMessageFault(FaultInjector.MessageFault.LOSS);
            case DELAY_MESSAGES -> setMessageFault(FaultInjector.MessageFault.DELAY);
            case REORDER_MESSAGES -> setMessageFault(FaultInjector.MessageFault.JITTER);
            case DOUBLE_MESSAGES -> setMessageFault(FaultInjector.MessageFault.DUPLICATE);
            default -> {
                synchronized (plant) {
                    if (event.kind().isSwitching()) {
                        new SwitchingEffects(plant, operators, event, begins).apply();
                    } else {
                        applyTo(plant);
                    }
                }
            }
        }
    }

    private void applyTo(SimulatedPlant plant) {
        switch (event.kind()) {
            case LOAD -> targetMicrogrids().forEach(microgrid -> microgrid.scaleLoad(amountOr(1)));
            case SUN -> targetMicrogrids().forEach(microgrid -> microgrid.scaleSun(amountOr(1)));
            case SET_SOC -> plant.source(target(), SimulatedBattery.class).setSoc(event.amount());
            case DETUNE -> formingSource().detune(begins ? event.amount() : -event.amount());
            case TRIP, GRID_DOWN -> either(formingSource()::trip, formingSource()::reset);
            case FAIL_TO_START ->
                either(() -> genset().setDefect(SimulatedGenset.Defect.NO_START, true), this::repairGenset);
            case RUN_DRY -> either(genset()::drainTank, this::repairGenset);
            case OUT_OF_AUTO -> genset().setDefect(SimulatedGenset.Defect.OUT_OF_AUTO, begins);
            case RUN_BY_HAND -> genset().setDefect(SimulatedGenset.Defect.RUN_BY_HAND, begins);

            case STUCK_RELAYS -> plant.premises(target()).setStuck(begins);
            default -> rig.hardware().emulatorsOf(target()).forEach(this::applyTo);
        }
    }

    private void applyTo(Emulator device) {
        switch (event.kind()) {
            case SILENT -> device.setSilent(begins);
            case FROZEN -> device.setFrozen(begins);
            case LYING -> device.setErrorFactor(amountOr(1));
            case COUNTER_RESET -> device.resetCounter();
            default -> throw new IllegalStateException("no effect is known for " + event.kind());
        }
    }

    private void repairGenset() {
        if (event.kind() == EventKind.RUN_DRY) {
            genset().refuel();
        } else {
            genset().setDefect(SimulatedGenset.Defect.NO_START, false);
        }
        genset().reset();
    }

    private Stream<SimulatedMicrogrid> targetMicrogrids() {
        return rig.plant().microgrids().stream()
                .filter(microgrid -> microgrid.site().id().equals(event.target().orElse(firstSite())));
    }

    private Id firstSite() {
        return rig.plant().firstMicrogrid().site().id();
    }

    private void setMessageFault(FaultInjector.MessageFault fault) {
        faultInjector().setMessageFault(fault, event.target(), amountOr(0));
    }

    private void either(Runnable beginning, Runnable ending) {
        (begins ? beginning : ending).run();
    }

    private double amountOr(double normal) {
        return begins ? event.amount() : normal;
    }

    private Id target() {
        return event.target().orElseThrow();
    }

    private GridFormingSource formingSource() {
        return rig.plant().source(target(), GridFormingSource.class);
    }

    private SimulatedGenset genset() {
        return rig.plant().source(target(), SimulatedGenset.class);
    }

    private FaultInjector faultInjector() {
        return rig.faultInjector().orElseThrow();
    }
}
