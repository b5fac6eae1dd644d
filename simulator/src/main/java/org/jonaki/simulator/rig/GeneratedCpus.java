package org.jonaki.simulator.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/** CPUs that the simulator adds to a site. */
public final class GeneratedCpus {
    private static final int HOUSES = 22;
    private static final int PRACTICE_HOUSES = 6;

    private GeneratedCpus() {}

    /** Gives a village to a site file that lists no CPUs, such as one that was written for a study. */
    public static Site addIfNone(Site site) {
        if (!site.cpus().isEmpty()) {
            return site;
        }
        List<Id> sources = site.sources().stream().map(Source::id).toList();
        var cpus = new ArrayList<Cpu>();
        cpus.add(new Cpu(new Id("plant"), "Power house", Optional.empty(), List.of(), sources));
        cpus.add(new Cpu(
                new Id("clinic"), "Clinic", Optional.empty(), site.categoryIds().subList(0, 1), List.of()));
        for (int house = 1; house <= HOUSES; house++) {
            cpus.add(new Cpu(new Id("house-" + house), "House " + house, Optional.empty(), domestic(site), List.of()));
        }
        return site.withCpus(cpus);
    }

    /**
     * Practice houses: empty ones that the demo adds to the first feeder, so that a visitor can practise enrolling a
     * new CPU.
     */
    public static List<Cpu> practiceHouses(Site site) {
        Optional<Id> feeder = site.feeders().stream().map(Feeder::id).findFirst();
        return IntStream.rangeClosed(1, PRACTICE_HOUSES)
                .mapToObj(number -> new Id("practice-house-" + number))
                .filter(id -> site.cpu(id).isEmpty())
                .map(id -> new Cpu(id, id.text(), feeder, domestic(site), List.of()))
                .toList();
    }

    /** Every category but the first, unless that is the only one. */
    private static List<Id> domestic(Site site) {
        List<Id> all = site.categoryIds();
        return all.size() > 1 ? all.subList(1, all.size()) : all;
    }
}
