package org.jonaki.optimizer.plant;

import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Strategy;

/**
 * The arithmetic of load following and cycle charging, for live control and for the planner's years alike. A study
 * calls it a hundred million times, so it compares with {@code <} and leaves out what {@link Math#min} does for NaN.
 *
 * @param cycles whether a started genset goes on to charge the battery
 */
public record Rule(boolean cycles, double reserve, double setPointKwh) {
    public static final double NEGLIGIBLE_KW = 1e-9;

    public static Rule of(Plant plant, Strategy strategy) {
        DispatchSettings settings = plant.site().dispatch();
        return new Rule(
                strategy == Strategy.CYCLE_CHARGING,
                settings.reserve(),
                settings.cycleChargingSoc() * plant.store().capacityKwh());
    }

    /** What gensets must cover, reserve included, after what the battery and the grid could give. */
    public double neededKw(double demandKw, double netKw, double canGiveKw, double importKw) {
        return netKw + reserve * demandKw - importKw - canGiveKw;
    }

    /** Whether one of {@code mayGoOn}, the running gensets that no timetable stops, should go on for the battery. */
    public boolean keepsCharging(int mayGoOn, double netKw, double storedKwh) {
        return cycles && mayGoOn != 0 && netKw > NEGLIGIBLE_KW && setPointKwh - storedKwh > NEGLIGIBLE_KW;
    }

    /** The cheapest of the options that covers the need, or failing that the one that comes nearest. */
    public static int gensets(
            Span span, int[] options, int running, int justStopped, double neededKw, boolean keepsCharging) {
        int best = 0;
        double leastLackKw = Double.POSITIVE_INFINITY;
        double leastCostPerH = Double.POSITIVE_INFINITY;
        for (int next : options) {
            double lackKw = neededKw - span.plant().ratedKw(next);
            lackKw = lackKw > NEGLIGIBLE_KW ? lackKw : 0;
            if (lackKw > leastLackKw) {
                continue;
            }
            // The rule may demand no genset, or one, whatever they cost.
            double costPerH = keepsCharging ? Double.MAX_VALUE : -Double.MAX_VALUE;
            if (next != 0) {
                costPerH = (next & justStopped) != 0 ? Double.MAX_VALUE / 2 : costPerH(span, running, next, neededKw);
            }
            if (lackKw < leastLackKw || costPerH < leastCostPerH) {
                best = next;
                leastLackKw = lackKw;
                leastCostPerH = costPerH;
            }
        }
        return best;
    }

    /** Of starting a set and running it for an hour. */
    private static double costPerH(Span span, int running, int next, double neededKw) {
        double outputKw = within(0, neededKw + span.importKw(), span.plant().ratedKw(next));
        return span.supply(next, 0, outputKw).cost(0) / span.hours()
                + span.plant().startCost(running, next);
    }

    /** What the battery should take, before its own limits, beside gensets that give from {@code minKw} to {@code ratedKw}. */
    public double chargeKw(Span span, double minKw, double ratedKw, double netKw, double storedKwh) {
        if (!cycles) {
            return minKw - netKw;
        }
        double fullKw = ratedKw - netKw;
        if (span.importKw() == 0) {
            return fullKw;
        }
        // A live grid holds the battery at the set-point, ready for an outage.
        return within(
                fullKw, span.plant().store().chargeKw(setPointKwh - storedKwh, span.hours()), fullKw + span.importKw());
    }

    public static double within(double least, double value, double most) {
        double capped = value < most ? value : most;
        return capped > least ? capped : least;
    }
}
