package org.jonaki.simulator.plant;

import java.time.Instant;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.DoubleStream;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Site;

/** Divides the load among the categories, by the site file's shares if it gives any, or else by daily profiles. */
final class LoadAllocator {
    private final Site site;
    private final double[] sizes;
    private final boolean byShares;
    private final double[] sharePerSize;
    private long minute = Long.MIN_VALUE;

    LoadAllocator(Site site, Collection<Premises> premises) {
        this.site = site;
        sizes = new double[site.categories().size()];
        sharePerSize = new double[sizes.length];
        premises.forEach(house -> house.circuits().forEach(circuit -> sizes[circuit.rank] += circuit.size));
        double firstShare = site.categories().get(0).share();
        byShares = site.categories().stream().anyMatch(category -> category.share() != firstShare);
    }

    /** For each category, most important first, what one unit of a circuit's size draws. */
    double[] kwPerSize(double loadKw, Instant time) {
        if (minute != time.getEpochSecond() / 60) {
            minute = time.getEpochSecond() / 60;
            allocate(LocalTime.ofInstant(time, site.timezone()).toSecondOfDay() / 3_600.0);
        }
        double[] kw = new double[sizes.length];
        Arrays.setAll(kw, rank -> loadKw * sharePerSize[rank]);
        return kw;
    }

    private void allocate(double hour) {
        double[] weights = new double[sizes.length];
        Arrays.setAll(
                weights, rank -> sizes[rank] > 0 ? weight(site.categories().get(rank), hour) : 0);
        double sum = DoubleStream.of(weights).sum();
        Arrays.setAll(sharePerSize, rank -> sizes[rank] > 0 ? weights[rank] / sum / sizes[rank] : 0);
    }

    private double weight(Category category, double hour) {
        return byShares
                ? category.share()
                : ApplianceProfile.of(category.id()).dailyUse().at(hour);
    }
}
