package org.jonaki.simulator.safety;

import java.util.Optional;
import org.jonaki.simulator.rig.Rig;

/** One safety rule. */
interface SafetyRule {
    int number();

    /** Called after every step. Says what is wrong, if anything is. */
    Optional<String> check(Rig rig);

    /** Called once, when a scenario ends. */
    default Optional<String> checkAtEnd(Rig rig) {
        return Optional.empty();
    }

    /** Whether anything has happened yet that could have broken it. */
    boolean wasExercised();
}
