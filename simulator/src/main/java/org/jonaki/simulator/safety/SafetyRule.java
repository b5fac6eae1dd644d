package org.jonaki.simulator.safety;

import java.util.Optional;
import org.jonaki.simulator.rig.Rig;

/** One safety rule, applied to one microgrid or to one of its parts. */
abstract class SafetyRule {
    /** Its number in docs/simulator.md. */
    final int number;

    final ActiveFaults faults;

    /** Whether anything has happened yet that could have broken the rule. */
    boolean exercised;

    SafetyRule(int number, ActiveFaults faults) {
        this.number = number;
        this.faults = faults;
    }

    /** Called after every step. Returns what is wrong, if anything is. */
    abstract Optional<String> check(Rig rig);

    /** Called once, when a scenario ends. */
    Optional<String> checkAtEnd(Rig rig) {
        return Optional.empty();
    }
}
