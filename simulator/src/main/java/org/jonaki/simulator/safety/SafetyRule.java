package org.jonaki.simulator.safety;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.rig.Rig;

/** One safety rule, applied to one microgrid or to one of its parts. */
abstract class SafetyRule {
    private static final double NEARLY_FULL = 0.9;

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

    /**
     * The CPUs whose loads are shed to relieve a feeder, which is no shortage. The snapshot is believed only if the
     * feeder has really been near its rating, or a meter has been faulty.
     */
    final Predicate<Cpu> shedForAFeeder(Site site, Rig rig) {
        Set<Id> feeders = rig.snapshot(site.id()).stream()
                .flatMap(snapshot -> snapshot.shedding().overloadedFeeders().stream())
                .filter(feeder -> rig.plant().line(feeder).peakLoading() > NEARLY_FULL
                        || faults.hasOccurred(ActiveFaults.Impact.SENSOR_FAULT))
                .collect(Collectors.toSet());
        return cpu -> !feeders.isEmpty() && !Collections.disjoint(site.pathTo(cpu.feeder()), feeders);
    }
}
