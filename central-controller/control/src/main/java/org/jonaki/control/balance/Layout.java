package org.jonaki.control.balance;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.Moment;

/**
 * How the village hangs together at one moment. A feeder whose breaker no CPU works is taken to be closed.
 *
 * @param cutOff the feeders that an open breaker parts from the main bus
 * @param busVolts the highest that the CPUs with breakers see on the main bus's side
 * @param outward the breakers of the grids and the ties
 */
public record Layout(
        Map<Id, SeenBreaker> breakers, Set<Id> cutOff, OptionalDouble busVolts, List<SeenBreaker> outward) {
    static Layout of(Site site, Fleet fleet, Moment now) {
        List<Id> grids = site.sources(Grid.class).stream().map(Grid::id).toList();
        List<Cpu> switchers = site.cpus().stream()
                .filter(cpu ->
                        !cpu.breakers().isEmpty() || (!grids.isEmpty() && !Collections.disjoint(cpu.sources(), grids)))
                .toList();
        var breakers = new HashMap<Id, SeenBreaker>();
        var open = new HashSet<Id>();
        for (Cpu cpu : switchers) {
            fleet.latest(cpu.id())
                    .ifPresent(contact -> contact.report().local().breakers().stream()
                            .filter(told -> cpu.breakers().contains(told.id())
                                    || cpu.sources().contains(told.id()))
                            .forEach(told -> {
                                var seen = new SeenBreaker(told.state(), told.readings(), contact.heard());
                                breakers.put(told.id(), contact.isOnline(now) ? seen : SeenBreaker.UNSEEN);
                                // One that has gone out of sight most likely stands as it did.
                                if (seen.isOpen()) {
                                    open.add(told.id());
                                }
                            }));
        }
        var cutOff = new HashSet<Id>();
        for (Feeder feeder : site.feeders()) {
            if (open.contains(feeder.id())
                    || feeder.from().filter(cutOff::contains).isPresent()) {
                cutOff.add(feeder.id());
            }
        }
        OptionalDouble busVolts = switchers.stream()
                .filter(cpu -> cpu.feeder().filter(cutOff::contains).isEmpty())
                .flatMap(cpu -> fleet.online(cpu.id(), now).stream())
                .flatMapToDouble(contact -> contact.busSide().valid(Quantity.VOLTAGE_V).stream())
                .max();
        List<SeenBreaker> outward = Stream.concat(
                        grids.stream(), site.ties().stream().map(Tie::id))
                .map(id -> breakers.getOrDefault(id, SeenBreaker.UNSEEN))
                .toList();
        return new Layout(breakers, cutOff, busVolts, outward);
    }

    public SeenBreaker breaker(Id line) {
        return breakers.getOrDefault(line, SeenBreaker.UNSEEN);
    }

    /** Whether the far end of a feeder is parted from the main bus. */
    public boolean isCutOff(Optional<Id> feeder) {
        return feeder.isPresent() && cutOff.contains(feeder.get());
    }

    /** What the grids and the ties bring in; below zero when they take. */
    public double inflowKw() {
        return outward.stream().mapToDouble(SeenBreaker::inflowKw).sum();
    }
}
