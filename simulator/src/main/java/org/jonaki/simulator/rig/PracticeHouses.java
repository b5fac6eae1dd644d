package org.jonaki.simulator.rig;

import java.util.List;
import java.util.stream.IntStream;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** Houses that stand empty, and that the site file does not know, for CPUs that join later. */
public final class PracticeHouses {
    private static final int HOUSES = 6;

    private PracticeHouses() {}

    /** Each has a circuit for every category but the first, unless that is the only one, and stands on the first feeder. */
    public static List<Cpu> beside(Site site) {
        List<Id> all = site.categoryIds();
        List<Id> domestic = all.size() > 1 ? all.subList(1, all.size()) : all;
        return IntStream.rangeClosed(1, HOUSES)
                .mapToObj(number -> new Id("practice-house-" + number))
                .filter(id -> site.cpu(id).isEmpty())
                .map(id -> new Cpu(
                        id, id.text(), site.feeders().stream().map(Feeder::id).findFirst(), domestic, List.of()))
                .toList();
    }
}
