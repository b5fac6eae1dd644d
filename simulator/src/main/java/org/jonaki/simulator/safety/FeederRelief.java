package org.jonaki.simulator.safety;

import java.util.Collections;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.rig.Rig;

/** Finds the CPUs whose loads are shed to relieve a feeder. That is no shortage, so the shedding rules excuse them. */
final class FeederRelief {
    private static final double NEARLY_FULL = 0.9;

    private FeederRelief() {}

    /** The snapshot is believed only if the feeder has really been near its rating, or a meter has been faulty. */
    static Predicate<Cpu> excuses(Site site, Rig rig, ActiveFaults faults) {
        Set<Id> feeders = rig.snapshot(site.id()).stream()
                .flatMap(snapshot -> snapshot.shedding().overloadedFeeders().stream())
                .filter(feeder -> rig.plant().line(feeder).peakLoading() > NEARLY_FULL
                        || faults.hasOccurred(ActiveFaults.Impact.SENSOR_FAULT))
                .collect(Collectors.toSet());
        return cpu -> !feeders.isEmpty() && !Collections.disjoint(site.pathTo(cpu.feeder()), feeders);
    }
}
