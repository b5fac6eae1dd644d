package org.jonaki.optimizer;

import static org.jonaki.optimizer.plant.Plant.has;

import java.time.Duration;
import java.util.ArrayList;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.CostCurve;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Store;
import org.jonaki.optimizer.value.Fleet;
import org.jonaki.optimizer.value.Levels;
import org.jonaki.optimizer.value.Prospect;

/** Chooses what costs least now and later together, for a moment that ends where a prospect begins. */
record Policy(Moment moment, Fleet fleet, Prospect prospect) {
    /** A load lost now is certain and a later one is not, so a tie goes to serving now. */
    private static final double LATER_WEIGHT = 1 - 1e-5;
    /** However scarce fuel is, a genset that can run is not left idle while the first category goes without. */
    private static final double FIRST_CATEGORY_WEIGHT = 1e6;

    private record Choice(int gensets, double chargeKw, double cost) {}

    Dispatch choose() {
        var best = new Choice(0, 0, Double.POSITIVE_INFINITY);
        for (int next : moment.choices()) {
            Choice choice = withBestBatteryPower(next);
            double cost = choice.cost() + overheads(choice);
            if (cost < best.cost()) {
                best = new Choice(next, choice.chargeKw(), cost);
            }
        }
        return moment.dispatch(best.gensets(), best.chargeKw());
    }

    private Choice withBestBatteryPower(int next) {
        Store store = moment.plant().store();
        Levels levels = prospect.levels();
        double[] later = prospect.costs(stateAfter(next), moment.now().netKw());
        CostCurve curve = moment.supply(next).costs();
        double usableKwh = moment.usableKwh();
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
        return new Choice(next, store.chargeKw(bestKwh, moment.span().hours()), bestCost);
    }

    private int stateAfter(int next) {
        var units = new ArrayList<Fleet.Unit>();
        for (int i = 0; i < moment.plant().gensets().size(); i++) {
            Genset genset = moment.plant().gensets().get(i);
            Situation.Spell spell = moment.now().spell(genset.id());
            boolean runs = has(next, i);
            Duration lasted = runs == spell.running() ? spell.length().plus(moment.length()) : moment.length();
            units.add(fleet.unit(runs, (runs ? genset.minRun() : genset.minRest()).minus(lasted)));
        }
        return fleet.number(units);
    }

    private double overheads(Choice choice) {
        Situation now = moment.now();
        int next = choice.gensets();
        double shedKw = moment.supply(next).flows(choice.chargeKw()).shedKw();
        double interruptions = (cutsProtectedLoad(shedKw) ? 2 : 0) + (moment.restartsSoon(next) ? 1 : 0);
        return moment.plant().startCost(moment.running(), next)
                + moment.span().reservePenalty(next, now.demandKw(), now.netKw(), moment.usableKwh())
                + interruptions * wholeFleetHourCost()
                + firstCategoryCutKwh(shedKw)
                        * FIRST_CATEGORY_WEIGHT
                        * moment.plant().loads().get(0).valuePerKwh();
    }

    private double firstCategoryCutKwh(double shedKw) {
        double othersKw =
                (1 - moment.plant().loads().get(0).share()) * moment.now().demandKw();
        return Math.max(0, shedKw - othersKw - Moment.NEGLIGIBLE_KW)
                * moment.span().hours();
    }

    /** Without this, a last few watts would be shed to save a start, however highly the load is valued. */
    private boolean cutsProtectedLoad(double shedKw) {
        double tradableKw = 0;
        for (Plant.Load load : moment.plant().loads()) {
            tradableKw += load.tradable() ? load.share() * moment.now().demandKw() : 0;
        }
        return shedKw > tradableKw + Moment.NEGLIGIBLE_KW;
    }

    /** More than any choice of gensets can cost for an hour, in the site's currency. */
    private double wholeFleetHourCost() {
        double cost = 0;
        for (Genset genset : moment.plant().gensets()) {
            cost += genset.startCost()
                    + genset.costPerH(genset.ratedKw())
                    + genset.timetable().quietCostPerH();
        }
        return cost;
    }
}
