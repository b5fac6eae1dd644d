package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.plant.BreakerMotor;
import org.jonaki.simulator.plant.GridFormingSource;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedGenset.Defect;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulatedOperators;
import org.jonaki.simulator.virtual.VirtualBroker.MessageFault;
import org.jonaki.simulator.virtual.VirtualRig;

/** Applies an event to a rig when it begins, and repairs the damage as a technician would when it ends. */
record EventEffects(Rig rig, SimulatedOperators operators, ScenarioEvent event, boolean begins) {

    void apply() {
        switch (event.kind()) {
            case BROKER_DOWN -> rig.setBrokerUp(!begins);
            case AGENT_DOWN -> rig.setAgentUp(target(), !begins);
            case CONTROLLER_DOWN -> rig.setControllerUp(event.target().orElse(firstSite()), !begins);
            case SECOND_CONTROLLER -> rig.setSecondControllerUp(begins);
            case POWER_CUT -> either(virtual()::cutControllerPower, () -> rig.setControllerUp(firstSite(), true));
            case CLOCK_JUMP -> rig.shiftClock(Duration.ofSeconds(Math.round(amountOr(0) * 3_600)));
            case PLANNING_FAILS -> virtual().setPlanningFails(begins);
            case PARTITION -> virtual().broker().setPartitioned(event.target(), begins);
            case LOSE_MESSAGES -> setMessageFault(MessageFault.LOSS);
            case DELAY_MESSAGES -> setMessageFault(MessageFault.DELAY);
            case REORDER_MESSAGES -> setMessageFault(MessageFault.JITTER);
            case DOUBLE_MESSAGES -> setMessageFault(MessageFault.DUPLICATE);
            default -> {
                synchronized (rig.plant()) {
                    applyToPlant(rig.plant());
                }
            }
        }
    }

    private void applyToPlant(SimulatedPlant plant) {
        switch (event.kind()) {
            case LOAD -> targetMicrogrids().forEach(microgrid -> microgrid.scaleLoad(amountOr(1)));
            case SUN -> targetMicrogrids().forEach(microgrid -> microgrid.scaleSun(amountOr(1)));
            case SET_SOC -> plant.source(target(), SimulatedBattery.class).setSoc(event.amount());
            case DETUNE -> formingSource().detune(begins ? event.amount() : -event.amount());
            case TRIP, GRID_DOWN -> either(formingSource()::trip, formingSource()::reset);
            case FAIL_TO_START -> either(() -> genset().setDefect(Defect.NO_START, true), this::repairGenset);
            case RUN_DRY -> either(genset()::drainTank, this::repairGenset);
            case OUT_OF_AUTO -> genset().setDefect(Defect.OUT_OF_AUTO, begins);
            case RUN_BY_HAND -> genset().setDefect(Defect.RUN_BY_HAND, begins);

            case STUCK_RELAYS -> plant.premises(target()).setStuck(begins);
            case SHORT_CIRCUIT -> shortCircuit(plant);
            case OPEN -> either(plant.line(target())::open, () -> restoreBreaker(target()));
            case FORCE_CLOSE -> plant.line(target()).forceClosed();
            case LOCK_OUT -> {
                plant.motor(target()).orElseThrow().setTagged(begins);
                request(OperatorAction.LOCK_OUT, OperatorAction.RELEASE);
            }
            case EMERGENCY_STOP -> request(OperatorAction.EMERGENCY_STOP, OperatorAction.RESUME);
            case ORDER_OPEN -> request(OperatorAction.OPEN, OperatorAction.AUTO);
            case ORDER_RUN -> request(OperatorAction.RUN, OperatorAction.AUTO);
            case ORDER_STOP -> request(OperatorAction.STOP, OperatorAction.AUTO);
            default -> rig.hardware().emulatorsOf(target()).forEach(this::applyToDevice);
        }
    }

    private void applyToDevice(Emulator device) {
        switch (event.kind()) {
            case SILENT -> device.setSilent(begins);
            case FROZEN -> device.setFrozen(begins);
            case LYING -> device.setErrorFactor(amountOr(1));
            case COUNTER_RESET -> device.resetCounter();
            default -> throw new IllegalStateException("no effect is known for " + event.kind());
        }
    }

    /** The repair also resets the house's contactor, and restores the breakers between the fault and the main bus. */
    private void shortCircuit(SimulatedPlant plant) {
        Optional<Id> feeder = event.target().filter(EventTarget.FEEDER.choices(plant.site())::contains);
        if (feeder.isPresent()) {
            plant.line(target()).setShorted(begins);
        } else {
            plant.premises(target()).setShorted(begins);
            plant.contactor(target()).filter(contactor -> !begins).ifPresent(SimulatedContactor::pressReset);
            feeder = plant.site().cpu(target()).flatMap(Cpu::feeder);
        }
        if (!begins) {
            plant.site().pathTo(feeder).forEach(this::restoreBreaker);
        }
    }

    /** A breaker with a motor is handed back to the controller. Any other is closed by hand. */
    private void restoreBreaker(Id feeder) {
        Optional<BreakerMotor> motor = rig.plant().motor(feeder);
        if (motor.isPresent()) {
            motor.get().markInspected();
            operators.request(rig.plant(), OperatorAction.RESET, Optional.of(feeder));
        } else {
            rig.plant().line(feeder).close();
        }
    }

    private void request(OperatorAction beginning, OperatorAction ending) {
        operators.request(rig.plant(), begins ? beginning : ending, event.target());
    }

    private void repairGenset() {
        if (event.kind() == EventKind.RUN_DRY) {
            genset().refuel();
        } else {
            genset().setDefect(Defect.NO_START, false);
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

    private void setMessageFault(MessageFault fault) {
        virtual().broker().setMessageFault(fault, event.target(), amountOr(0));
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

    /** A scenario refuses the events that need this before it starts a rig in real time. */
    private VirtualRig virtual() {
        return (VirtualRig) rig;
    }
}
