package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.control.ControlStatus;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;

/** No category is off while a less important one that the controller can reach is on. */
final class SheddingOrderRule implements SafetyRule {
    /** Messages that a fault delayed may be under way for this long after it. */
    private static final Duration EXCUSED_AFTER_FAULT = Duration.ofSeconds(60);

    private final SimulatedMicrogrid microgrid;
    private final ActiveFaults faults;
    private final GracePeriod grace = new GracePeriod(Duration.ofSeconds(10));
    private boolean exercised;

    SheddingOrderRule(SimulatedMicrogrid microgrid, ActiveFaults faults) {
        this.microgrid = microgrid;
        this.faults = faults;
    }

    @Override
    public int number() {
        return 3;
    }

    @Override
    public boolean wasExercised() {
        return exercised;
    }

    @Override
    public Optional<String> check(Rig rig) {
        return grace.filter(microgrid.isAnyRelayOpen() ? inversion(rig) : Optional.empty(), rig.now());
    }

    private Optional<String> inversion(Rig rig) {
        SimulatedPlant plant = rig.plant();
        NetworkTime now = rig.now();
        // What a CPU's own protection holds off is not the controller's doing.
        Site site = microgrid.site();
        Predicate<Cpu> relieved = FeederReliefExcuse.in(site, rig, faults);
        Map<Id, Set<Id>> shedByCpu = rig.status(site.id()).stream()
                .flatMap(status -> status.cpus().stream())
                .filter(one -> !relieved.test(one.cpu()))
                .collect(Collectors.toMap(one -> one.cpu().id(), ControlStatus.CpuStatus::shed));
        List<Id> reachable = site.cpus().stream()
                .map(Cpu::id)
                .filter(plant::isConnected)
                .filter(cpu -> !faults.affected(ActiveFaults.Impact.COMMANDS_LOST, cpu, EXCUSED_AFTER_FAULT, now)
                        && !faults.affected(ActiveFaults.Impact.AGENT_RESTART, cpu, EXCUSED_AFTER_FAULT, now))
                .toList();
        exercised |= !reachable.isEmpty();
        Optional<String> off = Optional.empty();
        for (Id category : site.categoryIds()) {
            Optional<String> on = off.isPresent() ? firstCircuit(plant, reachable, category, true) : Optional.empty();
            if (on.isPresent()) {
                return Optional.of(off.orElseThrow() + " is off while " + on.get() + " is on");
            }
            off = off.or(() -> firstCircuit(
                    plant,
                    reachable.stream()
                            .filter(cpu -> shedByCpu.getOrDefault(cpu, Set.of()).contains(category))
                            .toList(),
                    category,
                    false));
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
