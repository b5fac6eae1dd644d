package org.jonaki.simulator.kit;

import java.util.Map;

/**
 * Chooses gensets in place of the site's strategy. Their minimum run and rest times still apply, and the controller
 * adds gensets if those chosen cannot cover the next few minutes.
 */
@FunctionalInterface
public interface DispatchPolicy {
    /** The output wanted of each genset that should run, in kW by id. */
    Map<String, Double> gensetsKw(Sight village);
}
