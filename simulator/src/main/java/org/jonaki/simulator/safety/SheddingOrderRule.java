package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.safety.ActiveFaults.Impact;

/** No category is off while a less important one that the controller can reach is on. */
final class SheddingOrderRule extends SafetyRule {
    /** Messages that a fault delayed may be under way for this long after it. */
    private static final Duration EXCUSED_AFTER_FAULT = Duration.ofSeconds(60);

    private final SimulatedMicrogrid microgrid;
    private final GracePeriod grace = new GracePeriod(Duration.ofSeconds(10));

    SheddingOrderRule(SimulatedMicrogrid microgrid, ActiveFaults faults) {
        super(3, faults);
        this.microgrid = microgrid;
    }

    @Override
    Optional<String> check(Rig rig) {
        Optional<String> inversion = microgrid.isAnyRelayOpen() ? inversion(rig) : Optional.empty();
        return grace.isOver(inversion.isPresent(), rig.now()) ? inversion : Optional.empty();
    }

    private Optional<String> inversion(Rig rig) {
        SimulatedPlant plant = rig.plant();
        NetworkTime now = rig.now();
        Site site = microgrid.site();
        Predicate<Cpu> relieved = shedForAFeeder(site, rig);
        // Only what the controller ordered off counts. A CPU's own protection may hold other categories off.
        Map<Id, Set<Id>> shedByCpu = rig.snapshot(site.id()).stream()
                .flatMap(snapshot -> snapshot.cpus().stream())
                .filter(status -> !relieved.test(status.cpu()))
                .collect(Collectors.toMap(status -> status.cpu().id(), CpuStatus::shed));
        List<Id> reachable = site.cpus().stream()
                .map(Cpu::id)
                .filter(plant::isConnected)
                .filter(cpu -> !faults.affected(Impact.COMMANDS_LOST, cpu, EXCUSED_AFTER_FAULT, now)
                        && !faults.affected(Impact.AGENT_RESTART, cpu, EXCUSED_AFTER_FAULT, now))
                .toList();
        exercised |= !reachable.isEmpty();
        Optional<String> off = Optional.empty();
        for (Id category : site.categoryIds()) {
            Optional<String> on = off.isPresent() ? firstCircuit(plant, reachable, category, true) : Optional.empty();
            if (on.isPresent()) {
                return Optional.of(off.orElseThrow() + " is off while " + on.get() + " is on");
            }
            if (off.isEmpty()) {
                List<Id> told = reachable.stream()
                        .filter(cpu -> shedByCpu.getOrDefault(cpu, Set.of()).contains(category))
                        .toList();
                off = firstCircuit(plant, told, category, false);
            }
        }
        return Optional.empty();
    }

    private static Optional<String> firstCircuit(SimulatedPlant plant, List<Id> cpus, Id category, boolean on) {
        return cpus.stream()
                .filter(cpu ->
                        plant.premises(cpu).has(category) && plant.premises(cpu).isSwitchedOn(category) == on)
                .findFirst()
                .map(cpu -> category + " at " + cpu);
    }
}
