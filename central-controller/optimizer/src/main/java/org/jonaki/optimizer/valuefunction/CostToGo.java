package org.jonaki.optimizer.valuefunction;

/** The expected cost from the end of one stage on, less a constant. Immutable. */
public final class CostToGo {
    private final ChargeLevels levels;
    private final double[] netKw;
    /** By the stage's net load, then by state and level. Floats halve the memory that a plan holds. */
    private final float[][] costs;

    /** Takes a table for each of the net loads that the stage may have, which must rise. */
    public CostToGo(ChargeLevels levels, double[] netKw, double[][][] tables) {
        this.levels = levels;
        this.netKw = netKw.clone();
        this.costs = new float[tables.length][tables[0].length * levels.count()];
        for (int node = 0; node < tables.length; node++) {
            // Only differences decide, and a float keeps them best near zero.
            double base = tables[node][0][levels.top()];
            for (int state = 0; state < tables[node].length; state++) {
                for (int level = 0; level < levels.count(); level++) {
                    costs[node][state * levels.count() + level] = (float) (tables[node][state][level] - base);
                }
            }
        }
    }

    public ChargeLevels levels() {
        return levels;
    }

    /** The cost at each level, for gensets that end the stage in this state after this net load. */
    public double[] costs(int state, double presentNetKw) {
        int low = 0;
        while (low + 1 < netKw.length && netKw[low + 1] <= presentNetKw) {
            low++;
        }
        int high = Math.min(low + 1, netKw.length - 1);
        double part =
                netKw[high] > netKw[low] ? Math.max(0, presentNetKw - netKw[low]) / (netKw[high] - netKw[low]) : 0;
        var row = new double[levels.count()];
        for (int level = 0; level < row.length; level++) {
            int cell = state * row.length + level;
            row[level] = (1 - part) * costs[low][cell] + part * costs[high][cell];
        }
        return row;
    }
}
