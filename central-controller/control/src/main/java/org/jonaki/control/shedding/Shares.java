package org.jonaki.control.shedding;

import java.util.ArrayList;
import java.util.List;
import org.jonaki.model.site.Category;
import org.jonaki.model.site.Site;

/**
 * How the village's demand divides among the categories. A CPU has one meter for all of them, so this starts from the
 * site file and is corrected each time that a cut shows what went off.
 *
 * @param byRank most important first, in any unit
 */
record Shares(List<Double> byRank) {
    /** A load that moves during a cut can make it seem to save nothing, or everything. */
    private static final double LEAST_PART = 0.02;

    static Shares of(Site site) {
        double most =
                site.categories().stream().mapToDouble(Category::share).max().orElseThrow();
        return new Shares(site.categories().stream()
                .map(category -> Math.max(category.share(), LEAST_PART * most))
                .toList());
    }

    /** What a category would draw, given that the first {@code served} draw {@code demandKw} together. */
    double kw(int rank, int served, double demandKw) {
        return demandKw * byRank.get(rank) / sum(0, served);
    }

    /** After a cut from {@code before} categories to {@code after} has left this part of the demand. */
    Shares afterCut(int before, int after, double partLeft) {
        double left = Math.max(LEAST_PART, Math.min(1 - LEAST_PART, partLeft));
        var next = new ArrayList<>(byRank);
        for (int rank = 0; rank < before; rank++) {
            double scale = rank < after ? left / sum(0, after) : (1 - left) / sum(after, before);
            next.set(rank, byRank.get(rank) * scale * sum(0, before));
        }
        return new Shares(List.copyOf(next));
    }

    private double sum(int from, int to) {
        return byRank.subList(from, to).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }
}
