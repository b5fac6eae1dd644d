package org.jonaki.simulator.safety;

import java.util.Optional;
import org.jonaki.simulator.rig.Rig;

/** One safety rule. */
interface Rule {
    int number();

    /** Called after every step. Says what is wrong, if anything is. */
    Optional<String> judge(Rig rig);

    /** Called once, when a scenario ends. */
    default Optional<String> conclude(Rig rig) {
        return Optional.empty();
    }

    /** Whether anything has happened yet that could have broken it. */
    boolean wasTried();
}
