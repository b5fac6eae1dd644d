package org.jonaki.simulator.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/** Gives a site file that lists no CPUs, as one made for planning does, a village to serve. */
public final class DefaultCpus {
    private static final int HOUSES = 22;

    private DefaultCpus() {}

    public static Site addIfNone(Site site) {
        if (!site.cpus().isEmpty()) {
            return site;
        }
        List<Id> categories = site.categoryIds();
        List<Id> domestic = categories.size() > 1 ? categories.subList(1, categories.size()) : categories;
        var cpus = new ArrayList<Cpu>();
        cpus.add(new Cpu(
                new Id("plant"),
                "Power house",
                Optional.empty(),
                List.of(),
                site.sources().stream().map(Source::id).toList()));
        cpus.add(new Cpu(new Id("clinic"), "Clinic", Optional.empty(), categories.subList(0, 1), List.of()));
        for (int house = 1; house <= HOUSES; house++) {
            cpus.add(new Cpu(new Id("house-" + house), "House " + house, Optional.empty(), domestic, List.of()));
        }
        return site.withCpus(cpus);
    }
}
