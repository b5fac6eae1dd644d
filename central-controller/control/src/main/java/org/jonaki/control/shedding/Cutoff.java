package org.jonaki.control.shedding;

import java.util.Set;
import org.jonaki.protocol.Id;

/**
 * How deep a cut goes. Every category above the cut is on and every one below it off, so only one is ever shared out.
 *
 * @param served how many categories are on everywhere
 * @param spared the CPUs that have the next one on too
 */
record Cutoff(int served, Set<Id> spared) {
    static Cutoff at(int served) {
        return new Cutoff(served, Set.of());
    }

    /** How many categories a CPU has on. */
    int servedAt(Id cpu) {
        return served + (spared.contains(cpu) ? 1 : 0);
    }

    boolean sheds(Load load) {
        return load.rank() >= servedAt(load.cpu());
    }

    /** The least important category that anyone has on. */
    int lastOn() {
        return spared.isEmpty() ? served - 1 : served;
    }
}
