package org.jonaki.optimizer.plant;

import java.util.Arrays;
import java.util.List;

/**
 * The cheapest way to meet one demand with one set of gensets, whatever the battery does. It starts from gensets at
 * their minimum and all the export that the lines allow, and takes offers in order of price until power balances.
 *
 * @param spareKw what is left over for the battery before any offer is taken; negative when power is lacking
 */
public record EconomicDispatch(
        MeritOrder meritOrder, int running, double demandKw, double spareKw, double leastCostPerH) {

    /**
     * Where power goes.
     *
     * @param gensetKw by genset
     * @param gridKw by grid connection; import is positive
     */
    @SuppressWarnings("ArrayRecordComponent") // read once and never compared
    public record Flows(double[] gensetKw, double[] gridKw, double shedKw, double spilledKw) {}

    /** The cost of the span against the change in stored energy, within the battery's power limits. */
    public CostCurve costCurve() {
        PooledBattery battery = meritOrder.plant().battery();
        double firstKw = Math.max(-battery.maxDischargeKw(), Math.min(spareKw, battery.maxChargeKw()));
        var cornersKw = new double[meritOrder.offers().size() + 2];
        int corners = 0;
        cornersKw[corners++] = firstKw;
        double reachedKw = spareKw;
        for (SupplyOffer offer : meritOrder.offers()) {
            reachedKw = Math.min(reachedKw + offer.kw(running, demandKw), battery.maxChargeKw());
            // Efficiency and wear put a corner where the battery is idle.
            if (cornersKw[corners - 1] < 0 && reachedKw > 0) {
                cornersKw[corners++] = 0;
            }
            if (reachedKw > cornersKw[corners - 1]) {
                cornersKw[corners++] = reachedKw;
            }
        }
        var changesKwh = new double[corners];
        var costs = new double[corners];
        for (int i = 0; i < corners; i++) {
            changesKwh[i] = battery.changeKwh(cornersKw[i], meritOrder.hours());
            costs[i] = cost(cornersKw[i]);
        }
        return new CostCurve(changesKwh, costs);
    }

    double cost(double chargeKw) {
        double costPerH = leastCostPerH + meritOrder.plant().battery().wearCostPerKwh() * Math.max(0, -chargeKw);
        List<SupplyOffer> offers = meritOrder.offers();
        double deficitKw = chargeKw - spareKw;
        for (int i = 0; i < offers.size() && deficitKw > 0; i++) {
            double kw = Math.min(deficitKw, offers.get(i).kw(running, demandKw));
            costPerH += kw * offers.get(i).pricePerKwh();
            deficitKw -= kw;
        }
        return costPerH * meritOrder.hours();
    }

    public Flows flows(double chargeKw) {
        DispatchModel plant = meritOrder.plant();
        var gensetKw = new double[plant.gensets().size()];
        Arrays.setAll(
                gensetKw,
                i -> DispatchModel.has(running, i) ? plant.gensets().get(i).minKw() : 0);
        var gridKw = new double[plant.grids().size()];
        double shedKw = 0;
        for (SupplyOffer offer : meritOrder.offers()) {
            double kw = offer.kw(running, demandKw) * takenShare(offer, chargeKw - spareKw);
            switch (offer.kind()) {
                case EXPORT_LESS -> gridKw[offer.index()] += kw - offer.size();
                case IMPORT -> gridKw[offer.index()] += kw;
                case GENSET -> gensetKw[offer.index()] += kw;
                case SHED -> shedKw += kw;
            }
        }
        return new Flows(gensetKw, gridKw, shedKw, Math.max(0, spareKw - chargeKw));
    }

    /** Offers at one price are taken in equal shares, so that identical gensets share their load. */
    private double takenShare(SupplyOffer offer, double deficitKw) {
        double cheaperKw = 0;
        double equalKw = 0;
        for (SupplyOffer other : meritOrder.offers()) {
            cheaperKw += other.pricePerKwh() < offer.pricePerKwh() ? other.kw(running, demandKw) : 0;
            equalKw += other.pricePerKwh() == offer.pricePerKwh() ? other.kw(running, demandKw) : 0;
        }
        return equalKw > 0 ? Math.max(0, Math.min(1, (deficitKw - cheaperKw) / equalKw)) : 0;
    }
}
