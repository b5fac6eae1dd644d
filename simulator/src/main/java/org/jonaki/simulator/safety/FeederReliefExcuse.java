package org.jonaki.simulator.safety;

import java.util.Collections;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.rig.Rig;

/** Tells the loads that are off for a feeder's sake, which is no shortage, from those that are off for the village's. */
final class FeederReliefExcuse {
    private static final double NEARLY_FULL = 0.9;

    private FeederReliefExcuse() {}

    /** The controller's word counts only for a feeder that has truly been near its rating, or once a meter has misled it. */
    static Predicate<Cpu> in(Site site, Rig rig, ActiveFaults faults) {
        Set<Id> feeders = rig.status(site.id()).stream()
                .flatMap(status -> status.decisions().shedding().overloadedFeeders().stream())
                .filter(feeder -> rig.plant().line(feeder).peakLoading() > NEARLY_FULL
                        || faults.hasOccurred(ActiveFaults.Impact.SENSOR_FAULT))
                .collect(Collectors.toSet());
        return cpu -> !feeders.isEmpty() && !Collections.disjoint(site.pathTo(cpu.feeder()), feeders);
    }
}
