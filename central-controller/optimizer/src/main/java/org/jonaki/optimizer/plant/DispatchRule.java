package org.jonaki.optimizer.plant;

import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Strategy;

/**
 * The arithmetic of load following and cycle charging, for live control and for the planner's years alike. A study
 * calls it a hundred million times, so it compares with {@code <} and leaves out what {@link Math#min} does for NaN.
 *
 * @param cycleCharging whether a started genset goes on to charge the battery
 */
public record DispatchRule(boolean cycleCharging, double reserve, double setPointKwh) {
    public static final double NEGLIGIBLE_KW = 1e-9;

    public static DispatchRule of(DispatchModel plant, Strategy strategy) {
        DispatchSettings settings = plant.site().dispatch();
        return new DispatchRule(
                strategy == Strategy.CYCLE_CHARGING,
                settings.reserve(),
                settings.cycleChargingSoc() * plant.battery().capacityKwh());
    }

    /** What gensets must cover, reserve included, after what the battery and the grid could give. */
    public double neededKw(double demandKw, double netKw, double dischargeLimitKw, double importKw) {
        return netKw + reserve * demandKw - importKw - dischargeLimitKw;
    }

    /** Whether one of {@code mayKeepRunning}, the running gensets that no timetable stops, should go on for the battery. */
    public boolean keepsCharging(int mayKeepRunning, double netKw, double storedKwh) {
        return cycleCharging && mayKeepRunning != 0 && netKw > NEGLIGIBLE_KW && setPointKwh - storedKwh > NEGLIGIBLE_KW;
    }

    /** The cheapest of the sets that covers the need, or failing that the one that comes nearest. */
    public static int chooseGensets(
            MeritOrder meritOrder, int[] sets, int running, int justStopped, double neededKw, boolean keepsCharging) {
        int best = 0;
        double minDeficitKw = Double.POSITIVE_INFINITY;
        double leastCostPerH = Double.POSITIVE_INFINITY;
        for (int next : sets) {
            double deficitKw = neededKw - meritOrder.plant().ratedKw(next);
            deficitKw = deficitKw > NEGLIGIBLE_KW ? deficitKw : 0;
            if (deficitKw > minDeficitKw) {
                continue;
            }
            // The rule may demand no genset, or one, whatever they cost.
            double costPerH = keepsCharging ? Double.MAX_VALUE : -Double.MAX_VALUE;
            if (next != 0) {
                costPerH = (next & justStopped) != 0
                        ? Double.MAX_VALUE / 2
                        : costPerH(meritOrder, running, next, neededKw);
            }
            if (deficitKw < minDeficitKw || costPerH < leastCostPerH) {
                best = next;
                minDeficitKw = deficitKw;
                leastCostPerH = costPerH;
            }
        }
        return best;
    }

    /** Of starting a set and running it for an hour. */
    private static double costPerH(MeritOrder meritOrder, int running, int next, double neededKw) {
        double outputKw =
                clamp(0, neededKw + meritOrder.importKw(), meritOrder.plant().ratedKw(next));
        return meritOrder.economicDispatch(next, 0, outputKw).cost(0) / meritOrder.hours()
                + meritOrder.plant().startCost(running, next);
    }

    /** What the battery should take, before its own limits, beside gensets that give from {@code minKw} to {@code ratedKw}. */
    public double chargeKw(MeritOrder meritOrder, double minKw, double ratedKw, double netKw, double storedKwh) {
        if (!cycleCharging) {
            return minKw - netKw;
        }
        double fullKw = ratedKw - netKw;
        if (meritOrder.importKw() == 0) {
            return fullKw;
        }
        // A live grid holds the battery at the set-point, ready for an outage.
        return clamp(
                fullKw,
                meritOrder.plant().battery().chargeKw(setPointKwh - storedKwh, meritOrder.hours()),
                fullKw + meritOrder.importKw());
    }

    public static double clamp(double min, double value, double max) {
        double capped = value < max ? value : max;
        return capped > min ? capped : min;
    }
}
