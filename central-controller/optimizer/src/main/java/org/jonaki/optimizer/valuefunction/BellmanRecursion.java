package org.jonaki.optimizer.valuefunction;

import java.util.Arrays;
import org.jonaki.optimizer.plant.CostCurve;
import org.jonaki.optimizer.plant.MeritOrder;

/**
 * One step back in time of the dynamic programme. Its tables are indexed by the gensets' state and then by level, and
 * hold the least cost from there on.
 */
public record BellmanRecursion(GensetStateSpace gensetStates, ChargeLevels levels) {
    /** Where stored energy is worth just what it costs to make, rounding must not make every level a candidate. */
    private static final double ROUNDING = 1e-7;

    /** The table for the end of time, when each stored kWh is worth a price. */
    public double[][] terminalCosts(double valuePerKwh) {
        var table = new double[gensetStates.size()][levels.count()];
        for (double[] row : table) {
            Arrays.setAll(row, level -> -valuePerKwh * levels.kwh(level));
        }
        return table;
    }

    /** The table before a span, from the table after it. */
    public double[][] stepBack(MeritOrder meritOrder, double demandKw, double netKw, double[][] after) {
        var curves = new CostCurve[meritOrder.plant().gensetSetCount()];
        var arriving = new double[gensetStates.size()][];
        var before = new double[gensetStates.size()][levels.count()];
        for (int number = 0; number < gensetStates.size(); number++) {
            GensetStateSpace.State state = gensetStates.state(number);
            Arrays.fill(before[number], Double.POSITIVE_INFINITY);
            for (GensetStateSpace.Transition move : state.transitions()) {
                if (meritOrder.constraints().allows(state.running(), state.locked(), move.running())) {
                    int running = gensetStates.state(move.next()).running();
                    if (curves[running] == null) {
                        curves[running] = meritOrder
                                .economicDispatch(running, demandKw, netKw)
                                .costCurve();
                    }
                    if (arriving[move.next()] == null) {
                        arriving[move.next()] = withBestBatteryPower(curves[running], after[move.next()]);
                        addReservePenalty(arriving[move.next()], meritOrder, running, demandKw, netKw);
                    }
                    lower(before[number], arriving[move.next()], move.startCost());
                }
            }
        }
        return before;
    }

    private static void lower(double[] best, double[] other, double extra) {
        for (int level = 0; level < best.length; level++) {
            best[level] = Math.min(best[level], other[level] + extra);
        }
    }

    private void addReservePenalty(double[] costs, MeritOrder meritOrder, int running, double demandKw, double netKw) {
        for (int level = 0; level < costs.length; level++) {
            double penalty = meritOrder.reservePenalty(running, demandKw, netKw, levels.kwh(level));
            if (penalty == 0) {
                return; // a fuller battery lacks no reserve either
            }
            costs[level] += penalty;
        }
    }

    /**
     * Both the curve and the later costs are straight between corners, so the best battery power is at a corner of
     * one or the other. Trying both kinds makes the step exact.
     */
    private double[] withBestBatteryPower(CostCurve curve, double[] later) {
        var best = new double[levels.count()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        double maxValuePerKwh = 0;
        for (int level = 0; level < levels.top(); level++) {
            maxValuePerKwh = Math.max(maxValuePerKwh, (later[level] - later[level + 1]) / levels.cellKwh());
        }
        int corner = 0;
        tryCorner(curve, corner, later, best);
        // Past the point where energy costs more than it is ever worth, such as most shedding, nothing is gained.
        while (corner + 1 < curve.corners() && curve.slope(corner) <= maxValuePerKwh) {
            tryLevels(curve, corner, later, best);
            tryCorner(curve, ++corner, later, best);
        }
        for (int level = 0; level <= levels.top(); level++) {
            if (level + cells(curve, corner) < 0) {
                best[level] = curve.at(-levels.kwh(level)) + later[0];
            } else if (level + cells(curve, 0) > levels.top()) {
                best[level] = curve.cost(0) + later[levels.top()];
            }
        }
        return best;
    }

    private void tryCorner(CostCurve curve, int corner, double[] later, double[] best) {
        double cells = cells(curve, corner);
        int down = (int) Math.floor(cells);
        int up = (int) Math.ceil(cells);
        double part = cells - down;
        double cost = curve.cost(corner);
        int last = Math.min(levels.top(), levels.top() - up);
        for (int level = Math.max(0, -down); level <= last; level++) {
            double below = later[level + down];
            best[level] = Math.min(best[level], cost + below + part * (later[level + up] - below));
        }
    }

    /** Between two corners, it pays to end on a level only where the worth of energy falls through its cost. */
    private void tryLevels(CostCurve curve, int corner, double[] later, double[] best) {
        int min = (int) Math.ceil(cells(curve, corner));
        int max = (int) Math.floor(cells(curve, corner + 1));
        double costPerCell = curve.slope(corner) * levels.cellKwh();
        double costAtNoChange = curve.cost(corner) - curve.slope(corner) * curve.changeKwh(corner);
        boolean paysToReach = true;
        for (int end = 0; end <= levels.top(); end++) {
            boolean paysToPass = end < levels.top() && later[end] - later[end + 1] > costPerCell * (1 + ROUNDING);
            if (paysToReach && !paysToPass) {
                int last = Math.min(levels.top(), end - min);
                for (int level = Math.max(0, end - max); level <= last; level++) {
                    best[level] = Math.min(best[level], costAtNoChange + costPerCell * (end - level) + later[end]);
                }
            }
            paysToReach = paysToPass;
        }
    }

    /** A corner's change of stored energy in cells, cut to just past the whole battery. */
    private double cells(CostCurve curve, int corner) {
        return Math.max(-levels.count(), Math.min(levels.count(), curve.changeKwh(corner) / levels.cellKwh()));
    }
}
