package org.jonaki.control.shedding;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What the village would draw with nothing shed.
 *
 * @param kwByRank for each category, most important first; those past {@code served} are estimates
 * @param trust from 1 just after a cut towards 0 as the day moves on
 */
public record Demand(List<Double> kwByRank, int served, double trust) {
    public double totalKw() {
        return kwBetween(0, kwByRank.size());
    }

    /** Of the categories from one rank up to, but not including, another. */
    public double kwBetween(int from, int to) {
        return IntStream.range(from, to).mapToDouble(kwByRank::get).sum();
    }

    /** With the estimates scaled by their trust. Without this, one peak could bar a category for good. */
    public Demand faded() {
        List<Double> kw = IntStream.range(0, kwByRank.size())
                .mapToObj(rank -> kwByRank.get(rank) * (rank < served ? 1 : trust))
                .toList();
        return new Demand(kw, served, 1);
    }
}
