package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.control.Status;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Settlement;
import org.jonaki.simulator.rig.Rig;

/** No category is off while a less important one that the controller can reach is on. */
final class SheddingOrderRule implements Rule {
    /** Messages that a fault delayed may be under way for this long after it. */
    private static final Duration AFTERMATH = Duration.ofSeconds(60);

    private final Settlement village;
    private final Troubles troubles;
    private final Patience patience = new Patience(Duration.ofSeconds(10));
    private boolean tried;

    SheddingOrderRule(Settlement village, Troubles troubles) {
        this.village = village;
        this.troubles = troubles;
    }

    @Override
    public int number() {
        return 3;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        return patience.outlasted(village.isAnyRelayOpen() ? inversion(rig) : Optional.empty(), rig.now());
    }

    private Optional<String> inversion(Rig rig) {
        Plant plant = rig.plant();
        Moment now = rig.now();
        // What a CPU's own protection holds off is not the controller's doing.
        Site site = village.site();
        Predicate<Cpu> relieved = Reliefs.in(site, rig, troubles);
        Map<Id, Set<Id>> ordered = rig.status(site.id()).stream()
                .flatMap(status -> status.cpus().stream())
                .filter(one -> !relieved.test(one.cpu()))
                .collect(Collectors.toMap(one -> one.cpu().id(), Status.CpuStatus::shed));
        List<Id> reached = site.cpus().stream()
                .map(Cpu::id)
                .filter(plant::isJoined)
                .filter(cpu -> !troubles.touched(Troubles.Kind.COMMAND, cpu, AFTERMATH, now)
                        && !troubles.touched(Troubles.Kind.MEMORY, cpu, AFTERMATH, now))
                .toList();
        tried |= !reached.isEmpty();
        Optional<String> off = Optional.empty();
        for (Id category : site.categoryIds()) {
            Optional<String> on = off.isPresent() ? where(plant, reached, category, true) : Optional.empty();
            if (on.isPresent()) {
                return Optional.of(off.orElseThrow() + " is off while " + on.get() + " is on");
            }
            off = off.or(() -> where(
                    plant,
                    reached.stream()
                            .filter(cpu -> ordered.getOrDefault(cpu, Set.of()).contains(category))
                            .toList(),
                    category,
                    false));
        }
        return Optional.empty();
    }

    private static Optional<String> where(Plant plant, List<Id> cpus, Id category, boolean on) {
        return cpus.stream()
                .filter(cpu ->
                        plant.premises(cpu).has(category) && plant.premises(cpu).isSwitchedOn(category) == on)
                .findFirst()
                .map(cpu -> category + " at " + cpu);
    }
}
