package org.jonaki.optimizer;

import static org.jonaki.optimizer.plant.DispatchModel.has;

import java.util.ArrayList;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.CostCurve;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.PooledBattery;
import org.jonaki.optimizer.valuefunction.ChargeLevels;
import org.jonaki.optimizer.valuefunction.CostToGo;
import org.jonaki.optimizer.valuefunction.GensetStateSpace;

/** Chooses what costs least now and later together, for a step that ends where {@code costToGo} begins. */
record LeastCostPolicy(DispatchStep step, GensetStateSpace gensetStates, CostToGo costToGo) {
    /** A load lost now is certain and a later one is not, so a tie goes to serving now. */
    private static final double FUTURE_COST_WEIGHT = 1 - 1e-5;
    /** However scarce fuel is, a genset that can run is not left idle while the first category goes without. */
    private static final double FIRST_CATEGORY_WEIGHT = 1e6;

    private record Option(int gensets, double chargeKw, double cost) {}

    DispatchChoice choose() {
        var best = new Option(0, 0, Double.POSITIVE_INFINITY);
        for (int next : step.allowedGensetSets()) {
            Option option = withBestBatteryPower(next);
            double cost = option.cost() + startCostAndPenalties(option);
            if (cost < best.cost()) {
                best = new Option(next, option.chargeKw(), cost);
            }
        }
        return step.choose(best.gensets(), best.chargeKw());
    }

    private Option withBestBatteryPower(int next) {
        PooledBattery battery = step.plant().battery();
        ChargeLevels levels = costToGo.levels();
        double[] later = costToGo.costs(stateAfter(next), step.now().netKw());
        CostCurve curve = step.economicDispatch(next).costCurve();
        double usableKwh = step.usableKwh();
        double maxKwh = Math.min(curve.changeKwh(curve.corners() - 1), battery.rangeKwh() - usableKwh);
        double minKwh = Math.min(Math.max(curve.changeKwh(0), -usableKwh), maxKwh);
        double bestKwh = minKwh;
        double bestCost = Double.POSITIVE_INFINITY;
        int firstLevel = (int) ((usableKwh + minKwh) / levels.cellKwh());
        int lastLevel = Math.min(levels.top(), (int) ((usableKwh + maxKwh) / levels.cellKwh()) + 1);
        for (int i = firstLevel - curve.corners(); i <= lastLevel; i++) {
            // The corners of the curve come first, and then the levels in reach.
            double triedKwh = i < firstLevel ? curve.changeKwh(firstLevel - 1 - i) : levels.kwh(i) - usableKwh;
            double changeKwh = Math.max(minKwh, Math.min(maxKwh, triedKwh));
            double cost = curve.at(changeKwh) + FUTURE_COST_WEIGHT * levels.interpolate(later, usableKwh + changeKwh);
            if (cost < bestCost) {
                bestKwh = changeKwh;
                bestCost = cost;
            }
        }
        return new Option(next, battery.chargeKw(bestKwh, step.meritOrder().hours()), bestCost);
    }

    private int stateAfter(int next) {
        var units = new ArrayList<GensetStateSpace.Unit>();
        for (int i = 0; i < step.plant().gensets().size(); i++) {
            Genset genset = step.plant().gensets().get(i);
            Situation.Spell spell = step.now().spell(genset.id()).then(has(next, i), step.length());
            units.add(gensetStates.unit(
                    spell.running(), (spell.running() ? genset.minRun() : genset.minRest()).minus(spell.length())));
        }
        return gensetStates.indexOf(units);
    }

    private double startCostAndPenalties(Option option) {
        Situation now = step.now();
        int next = option.gensets();
        double shedKw = step.economicDispatch(next).flows(option.chargeKw()).shedKw();
        double interruptions = (cutsProtectedLoad(shedKw) ? 2 : 0) + ((next & step.justStopped()) != 0 ? 1 : 0);
        return step.plant().startCost(step.running(), next)
                + step.meritOrder().reservePenalty(next, now.demandKw(), now.netKw(), step.usableKwh())
                + interruptions * allGensetsHourCost()
                + firstCategoryCutKwh(shedKw)
                        * FIRST_CATEGORY_WEIGHT
                        * step.plant().loads().get(0).valuePerKwh();
    }

    private double firstCategoryCutKwh(double shedKw) {
        double othersKw = step.plant().shareBelow(1) * step.now().demandKw();
        return Math.max(0, shedKw - othersKw - DispatchStep.NEGLIGIBLE_KW)
                * step.meritOrder().hours();
    }

    /** Without this, a last few watts would be shed to save a start, however highly the load is valued. */
    private boolean cutsProtectedLoad(double shedKw) {
        double tradableKw = 0;
        for (DispatchModel.LoadCategory load : step.plant().loads()) {
            tradableKw += load.tradable() ? load.share() * step.now().demandKw() : 0;
        }
        return shedKw > tradableKw + DispatchStep.NEGLIGIBLE_KW;
    }

    /** More than any choice of gensets can cost for an hour, in the site's currency. */
    private double allGensetsHourCost() {
        double cost = 0;
        for (Genset genset : step.plant().gensets()) {
            cost += genset.startCost()
                    + genset.costPerH(genset.ratedKw())
                    + genset.timetable().quietCostPerH();
        }
        return cost;
    }
}
