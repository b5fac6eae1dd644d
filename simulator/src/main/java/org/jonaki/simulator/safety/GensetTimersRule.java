package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedGenset.RunState;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.safety.ActiveFaults.Impact;

/** A genset's warm-up, minimum run, cool-down and rest hold, except on a fault, and its start attempts are bounded. */
final class GensetTimersRule extends SafetyRule {
    private static final Duration MIN_WARM_UP = Duration.ofSeconds(15);
    private static final Duration MIN_COOL_DOWN = Duration.ofSeconds(30);

    /** Three, and three more in case both the agent and the controller lose count. */
    private static final int MAX_FAILED_STARTS = 6;

    private final Dispatchable genset;
    private final Id cpu;
    private final SimulatedGenset simulated;
    private final SimulationSetup setup;
    private NetworkTime now = NetworkTime.ZERO;
    private boolean owesRest;

    /** Whether it has been out of auto during its present state. */
    private boolean wasManual;

    private int failedStarts;
    private Optional<String> violation = Optional.empty();

    GensetTimersRule(Dispatchable genset, Id cpu, SimulatedPlant plant, ActiveFaults faults, SimulationSetup setup) {
        super(4, faults);
        this.genset = genset;
        this.cpu = cpu;
        this.simulated = plant.source(genset.id(), SimulatedGenset.class);
        this.setup = setup;
        simulated.onStateChange(this::beforeStateChange);
    }

    @Override
    Optional<String> check(Rig rig) {
        now = rig.now();
        wasManual |= !simulated.isInAuto();
        // Switching it out of auto clears its lock-out.
        failedStarts = simulated.isInAuto() ? failedStarts : 0;
        return violation;
    }

    private void beforeStateChange(RunState next) {
        boolean excused = next == RunState.TRIPPED || !simulated.isInAuto() || wasManual;
        if (!excused) {
            exercised = true;
            boolean blind = had(Impact.SENSOR_FAULT);
            switch (simulated.state()) {
                case WARMING -> require(next == RunState.ON_LOAD, MIN_WARM_UP, "warmed up");
                case ON_LOAD -> require(!blind && !had(Impact.FORCED_STOP), genset.minRun(), "ran");
                case COOLING -> require(next == RunState.AT_REST, MIN_COOL_DOWN, "cooled down");
                // No rest is stored, so it is lost if the agent restarts while the controller cannot stand in.
                case AT_REST -> require(owesRest && !blind && !had(Impact.AGENT_RESTART), genset.minRest(), "rested");
                default -> {}
            }
        }
        wasManual = false;
        owesRest = !excused && simulated.state() == RunState.COOLING;
        failedStarts = next == RunState.ON_LOAD ? 0 : failedStarts + (next == RunState.CRANKING ? 1 : 0);
        if (failedStarts > MAX_FAILED_STARTS) {
            violation = Optional.of(genset.id() + " has cranked " + failedStarts + " times without taking load");
        }
    }

    private void require(boolean applies, Duration minimum, String verb) {
        Duration slack =
                minimum.equals(genset.minRun()) || minimum.equals(genset.minRest()) ? setup.step() : Duration.ZERO;
        if (applies && simulated.timeInState().plus(slack).compareTo(minimum) < 0) {
            violation = Optional.of(genset.id() + " " + verb + " for "
                    + simulated.timeInState().toSeconds() + " s, not " + minimum.toSeconds() + " s");
        }
    }

    /** Whether such a fault has affected its CPU during its present state. */
    private boolean had(Impact impact) {
        Duration inState = setup.timeScale().toRealTime(simulated.timeInState(), setup.networkStep());
        return faults.affected(impact, cpu, inState, now);
    }
}
