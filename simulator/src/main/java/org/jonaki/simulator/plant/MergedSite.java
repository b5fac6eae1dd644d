package org.jonaki.simulator.plant;

import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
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
            Set<Id> ownIds = Stream.of(
                            Stream.of(site.id()),
                            site.sources().stream().map(Source::id),
                            site.feeders().stream().map(Feeder::id),
                            site.cpus().stream().map(Cpu::id))
                    .flatMap(ids -> ids)
                    .collect(Collectors.toCollection(TreeSet::new));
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
