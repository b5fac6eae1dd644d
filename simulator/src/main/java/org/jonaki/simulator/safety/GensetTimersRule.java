package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;

/** A genset's warm-up, minimum run, cool-down and rest hold, except on a fault, and its start attempts are bounded. */
final class GensetTimersRule implements SafetyRule {
    private static final Duration MIN_WARM_UP = Duration.ofSeconds(15);
    private static final Duration MIN_COOL_DOWN = Duration.ofSeconds(30);

    /** Three, and as many again should both its agent and the controller lose count. */
    private static final int MAX_FAILED_STARTS = 6;

    private final Genset genset;
    private final Id cpu;
    private final SimulatedGenset engine;
    private final ActiveFaults faults;
    private final SimulationSetup setup;
    private NetworkTime now = NetworkTime.ZERO;
    private boolean exercised;
    private boolean owesRest;

    /** Whether a person has had a hand in the present stage. */
    private boolean wasManual;

    private int failedStarts;
    private Optional<String> violation = Optional.empty();

    GensetTimersRule(Genset genset, Id cpu, SimulatedPlant plant, ActiveFaults faults, SimulationSetup setup) {
        this.genset = genset;
        this.cpu = cpu;
        this.engine = plant.source(genset.id(), SimulatedGenset.class);
        this.faults = faults;
        this.setup = setup;
        engine.onStateChange(this::beforeStateChange);
    }

    @Override
    public int number() {
        return 4;
    }

    @Override
    public boolean wasExercised() {
        return exercised;
    }

    @Override
    public Optional<String> check(Rig rig) {
        now = rig.now();
        wasManual |= !engine.isInAuto();
        // A person who takes it in hand clears its lock-out.
        failedStarts = engine.isInAuto() ? failedStarts : 0;
        return violation;
    }

    private void beforeStateChange(SimulatedGenset.RunState next) {
        boolean excused = next == SimulatedGenset.RunState.TRIPPED || !engine.isInAuto() || wasManual;
        if (!excused) {
            exercised = true;
            switch (engine.state()) {
                case WARMING -> require(next == SimulatedGenset.RunState.ON_LOAD, MIN_WARM_UP, "warmed up");
                case ON_LOAD -> require(!hadSensorFault() && !hadEmergencyStop(), genset.minRun(), "ran");
                case COOLING -> require(next == SimulatedGenset.RunState.AT_REST, MIN_COOL_DOWN, "cooled down");
                case AT_REST ->
                    require(owesRest && !hadSensorFault() && !hadAgentRestart(), genset.minRest(), "rested");
                default -> {}
            }
        }
        wasManual = false;
        owesRest = !excused && engine.state() == SimulatedGenset.RunState.COOLING;
        failedStarts = next == SimulatedGenset.RunState.ON_LOAD
                ? 0
                : failedStarts + (next == SimulatedGenset.RunState.CRANKING ? 1 : 0);
        if (failedStarts > MAX_FAILED_STARTS) {
            violation = Optional.of(genset.id() + " has cranked " + failedStarts + " times without taking load");
        }
    }

    private void require(boolean applies, Duration minimum, String verb) {
        Duration slack =
                minimum.equals(genset.minRun()) || minimum.equals(genset.minRest()) ? setup.step() : Duration.ZERO;
        if (applies && engine.timeInState().plus(slack).compareTo(minimum) < 0) {
            violation = Optional.of(genset.id() + " " + verb + " for "
                    + engine.timeInState().toSeconds() + " s, not " + minimum.toSeconds() + " s");
        }
    }

    private boolean hadSensorFault() {
        return faults.affected(ActiveFaults.Impact.SENSOR_FAULT, cpu, networkTimeInState(), now);
    }

    private boolean hadEmergencyStop() {
        return faults.affected(ActiveFaults.Impact.FORCED_STOP, cpu, networkTimeInState(), now);
    }

    /** No rest is stored, so it is lost if the agent restarts while the controller cannot stand in. */
    private boolean hadAgentRestart() {
        return faults.affected(ActiveFaults.Impact.AGENT_RESTART, cpu, networkTimeInState(), now);
    }

    private Duration networkTimeInState() {
        return setup.pace().toRealTime(engine.timeInState(), setup.networkStep());
    }
}
