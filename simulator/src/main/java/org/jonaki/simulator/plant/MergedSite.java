package org.jonaki.simulator.plant;

import java.util.HashMap;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** Merges the sites of one plant into one, so that any of their parts can be found by its id. */
public final class MergedSite {
    private MergedSite() {}

    /** It has the first site's name and settings, and both ends of each tie. */
    public static Site of(List<Site> sites) {
        Site first = sites.get(0);
        var siteById = new HashMap<Id, Site>();
        for (Site site : sites) {
            if (!site.categoryIds().equals(first.categoryIds())
                    || site.frequencyHz() != first.frequencyHz()
                    || site.voltageV() != first.voltageV()) {
                throw new BadInputException(site.name() + " must have the categories, frequency and voltage of "
                        + first.name() + ", to be simulated with it");
            }
            var ownIds = new TreeSet<>(List.of(site.id()));
            site.sources().forEach(source -> ownIds.add(source.id()));
            site.feeders().forEach(feeder -> ownIds.add(feeder.id()));
            site.cpus().forEach(cpu -> ownIds.add(cpu.id()));
            for (Id id : ownIds) {
                Site other = siteById.put(id, site);
                if (other != null) {
                    throw new BadInputException(site.name() + " and " + other.name() + " both have \"" + id
                            + "\". Sites that are simulated together need ids of their own.");
                }
            }
        }
        return new Site(
                first.id(),
                first.name(),
                first.timezone(),
                first.currency(),
                first.frequencyHz(),
                first.voltageV(),
                first.categories(),
                all(sites, Site::sources),
                all(sites, Site::feeders),
                all(sites, Site::ties),
                all(sites, Site::cpus),
                first.dispatch(),
                first.control(),
                List.of());
    }

    private static <T> List<T> all(List<Site> sites, Function<Site, List<T>> parts) {
        return sites.stream().flatMap(site -> parts.apply(site).stream()).toList();
    }
}
