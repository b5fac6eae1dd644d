package org.jonaki.optimizer;

import static org.jonaki.optimizer.plant.Plant.has;

import java.util.ArrayList;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.CostCurve;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Store;
import org.jonaki.optimizer.value.Fleet;
import org.jonaki.optimizer.value.Levels;
import org.jonaki.optimizer.value.Prospect;

/** Chooses what costs least now and later together, for a turn that ends where a prospect begins. */
record Policy(Turn turn, Fleet fleet, Prospect prospect) {
    /** A load lost now is certain and a later one is not, so a tie goes to serving now. */
    private static final double LATER_WEIGHT = 1 - 1e-5;
    /** However scarce fuel is, a genset that can run is not left idle while the first category goes without. */
    private static final double FIRST_CATEGORY_WEIGHT = 1e6;

    private record Option(int gensets, double chargeKw, double cost) {}

    Choice choose() {
        var best = new Option(0, 0, Double.POSITIVE_INFINITY);
        for (int next : turn.options()) {
            Option option = withBestBatteryPower(next);
            double cost = option.cost() + overheads(option);
            if (cost < best.cost()) {
                best = new Option(next, option.chargeKw(), cost);
            }
        }
        return turn.choose(best.gensets(), best.chargeKw());
    }

    private Option withBestBatteryPower(int next) {
        Store store = turn.plant().store();
        Levels levels = prospect.levels();
        double[] later = prospect.costs(stateAfter(next), turn.now().netKw());
        CostCurve curve = turn.supply(next).costs();
        double usableKwh = turn.usableKwh();
        double mostKwh = Math.min(curve.changeKwh(curve.corners() - 1), store.rangeKwh() - usableKwh);
        double leastKwh = Math.min(Math.max(curve.changeKwh(0), -usableKwh), mostKwh);
        double bestKwh = leastKwh;
        double bestCost = Double.POSITIVE_INFINITY;
        int firstLevel = (int) ((usableKwh + leastKwh) / levels.cellKwh());
        int lastLevel = Math.min(levels.top(), (int) ((usableKwh + mostKwh) / levels.cellKwh()) + 1);
        for (int i = firstLevel - curve.corners(); i <= lastLevel; i++) {
            // The corners of the curve come first, and then the levels in reach.
            double triedKwh = i < firstLevel ? curve.changeKwh(firstLevel - 1 - i) : levels.kwh(i) - usableKwh;
            double changeKwh = Math.max(leastKwh, Math.min(mostKwh, triedKwh));
            double cost = curve.at(changeKwh) + LATER_WEIGHT * levels.interpolate(later, usableKwh + changeKwh);
            if (cost < bestCost) {
                bestKwh = changeKwh;
                bestCost = cost;
            }
        }
        return new Option(next, store.chargeKw(bestKwh, turn.span().hours()), bestCost);
    }

    private int stateAfter(int next) {
        var units = new ArrayList<Fleet.Unit>();
        for (int i = 0; i < turn.plant().gensets().size(); i++) {
            Genset genset = turn.plant().gensets().get(i);
            Situation.Spell spell = turn.now().spell(genset.id()).then(has(next, i), turn.length());
            units.add(fleet.unit(
                    spell.running(), (spell.running() ? genset.minRun() : genset.minRest()).minus(spell.length())));
        }
        return fleet.number(units);
    }

    private double overheads(Option option) {
        Situation now = turn.now();
        int next = option.gensets();
        double shedKw = turn.supply(next).flows(option.chargeKw()).shedKw();
        double interruptions = (cutsProtectedLoad(shedKw) ? 2 : 0) + ((next & turn.justStopped()) != 0 ? 1 : 0);
        return turn.plant().startCost(turn.running(), next)
                + turn.span().reservePenalty(next, now.demandKw(), now.netKw(), turn.usableKwh())
                + interruptions * wholeFleetHourCost()
                + firstCategoryCutKwh(shedKw)
                        * FIRST_CATEGORY_WEIGHT
                        * turn.plant().loads().get(0).valuePerKwh();
    }

    private double firstCategoryCutKwh(double shedKw) {
        double othersKw = turn.plant().shareBelow(1) * turn.now().demandKw();
        return Math.max(0, shedKw - othersKw - Turn.NEGLIGIBLE_KW) * turn.span().hours();
    }

    /** Without this, a last few watts would be shed to save a start, however highly the load is valued. */
    private boolean cutsProtectedLoad(double shedKw) {
        double tradableKw = 0;
        for (Plant.Load load : turn.plant().loads()) {
            tradableKw += load.tradable() ? load.share() * turn.now().demandKw() : 0;
        }
        return shedKw > tradableKw + Turn.NEGLIGIBLE_KW;
    }

    /** More than any choice of gensets can cost for an hour, in the site's currency. */
    private double wholeFleetHourCost() {
        double cost = 0;
        for (Genset genset : turn.plant().gensets()) {
            cost += genset.startCost()
                    + genset.costPerH(genset.ratedKw())
                    + genset.timetable().quietCostPerH();
        }
        return cost;
    }
}
