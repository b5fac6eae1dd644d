package org.jonaki.simulator.kit;

import java.util.Set;

/** Chooses what is off in place of the controller's own shedding. Nothing corrects it. */
@FunctionalInterface
public interface SheddingPolicy {
    /** The categories that should be off. */
    Set<String> shed(Sight village);
}
