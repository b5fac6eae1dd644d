package org.jonaki.simulator.plant;

import org.jonaki.model.site.Pv;

/** A solar array. Its microgrid sets its yield from the series and the clouds. */
public final class SimulatedPv extends GridFollowingSource {
    SimulatedPv(Busbar bus, Pv pv) {
        super(bus, pv.ratedKw());
    }
}
