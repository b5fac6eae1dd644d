package org.jonaki.optimizer.plant;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * One set of gensets under one merit order, with the totals of the steps that it has run. It takes the same offers in
 * the same order as {@link EconomicDispatch}, but allocates nothing. Not thread-safe.
 */
public final class MeritOrderTally {
    private final MeritOrder meritOrder;
    private final int running;
    private final double minKw;
    private final double ratedKw;
    private final double spareKw;
    private final List<SupplyOffer> offers;
    private final double[] offeredKw;
    private final double[] takenKw;
    private int steps;

    MeritOrderTally(MeritOrder meritOrder, int running, double exportKw) {
        this.meritOrder = meritOrder;
        this.running = running;
        minKw = meritOrder.minKw(running);
        ratedKw = meritOrder.plant().ratedKw(running);
        spareKw = minKw - exportKw;
        offers = meritOrder.offers().stream()
                .filter(offer -> offer.kind() != SupplyOffer.Kind.SHED && offer.kw(running, 0) > 0)
                .toList();
        offeredKw = offers.stream().mapToDouble(SupplyOffer::size).toArray();
        takenKw = new double[offeredKw.length];
    }

    public double minKw() {
        return minKw;
    }

    public double ratedKw() {
        return ratedKw;
    }

    /** Adds a step in which the bus needs this much. Returns what is still lacking, or less than 0 for a surplus. */
    public double addStep(double wantedKw) {
        steps++;
        double deficitKw = wantedKw - spareKw;
        for (int i = 0; i < offeredKw.length && deficitKw > 0; i++) {
            double kw = deficitKw < offeredKw[i] ? deficitKw : offeredKw[i];
            takenKw[i] += kw;
            deficitKw -= kw;
        }
        return deficitKw;
    }

    public double runningHours(int genset) {
        return DispatchModel.has(running, genset) ? steps * meritOrder.hours() : 0;
    }

    /** Gensets at one price share what was taken from them by their sizes. */
    public double gensetKwh(int genset) {
        double kwh =
                runningHours(genset) * meritOrder.plant().gensets().get(genset).minKw();
        for (SupplyOffer own : offers) {
            if (own.kind() == SupplyOffer.Kind.GENSET && own.index() == genset) {
                Predicate<SupplyOffer> alike =
                        offer -> offer.kind() == own.kind() && offer.pricePerKwh() == own.pricePerKwh();
                kwh += sum(alike, i -> takenKw[i]) * meritOrder.hours() * own.size() / sum(alike, i -> offeredKw[i]);
            }
        }
        return kwh;
    }

    public double importKwh() {
        return sum(offer -> offer.kind() == SupplyOffer.Kind.IMPORT, this::boughtKwh);
    }

    public double exportKwh() {
        return -sum(offer -> offer.kind() == SupplyOffer.Kind.EXPORT_LESS, this::boughtKwh);
    }

    /** Imports less exports. */
    public double gridCost() {
        return sum(
                offer -> offer.kind() != SupplyOffer.Kind.GENSET,
                i -> boughtKwh(i) * offers.get(i).pricePerKwh());
    }

    private double boughtKwh(int offer) {
        boolean sale = offers.get(offer).kind() == SupplyOffer.Kind.EXPORT_LESS;
        return (sale ? Math.min(0, takenKw[offer] - steps * offeredKw[offer]) : takenKw[offer]) * meritOrder.hours();
    }

    private double sum(Predicate<SupplyOffer> which, IntToDoubleFunction part) {
        double sum = 0;
        for (int i = 0; i < offeredKw.length; i++) {
            sum += which.test(offers.get(i)) ? part.applyAsDouble(i) : 0;
        }
        return sum;
    }
}
